#pragma once

#include "base/cancel.h"
