#pragma once

#include "base/incidence.h"
