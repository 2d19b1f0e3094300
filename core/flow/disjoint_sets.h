#pragma once

#include "base/disjoint_sets.h"
