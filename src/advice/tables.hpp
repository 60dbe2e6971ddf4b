#pragma once

#include "advice/study.hpp"

namespace shoal {

/// Writes a lake's advice, its fit and its notes. `prefix` goes before each warning.
void write_advice(const Recorder& out, const AdviceStudy& study, const std::string& prefix);

}  // namespace shoal
