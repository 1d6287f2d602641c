#include "slots/outlier.h"

atomic_bool rgn_has_outliers;
