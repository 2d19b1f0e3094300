#pragma once

#include "base/message.h"

#include <array>
#include <charconv>
