// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <gtest/gtest.h>
