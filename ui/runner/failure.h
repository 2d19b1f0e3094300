#pragma once

#include "base/failure.h"
