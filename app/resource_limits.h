#pragma once

#include "base/platform/operating_system.h"

#include <csignal>
