// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/Exceptional.h>

#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>

namespace Assimp::Legacy {

/** Joins text and numbers into a message, the same in every locale. */
template <typename... Parts>
std::string message(const Parts &...parts) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    (text << ... << parts);
    return text.str();
}

#ifdef ASSIMP_LEGACY_OUT_OF_TREE
// A shared libassimp does not export DeadlyImportError's constructor, but it reports any std::exception.
using ErrorBase = std::runtime_error;
#else
using ErrorBase = DeadlyImportError;
#endif

/** The one way an import fails. ImporterBase puts the format's name in front of the text. */
class ImportError : public ErrorBase {
public:
    explicit ImportError(const std::string &text) : ErrorBase(text.c_str()) {}
};

/** An error that another reading of the same bytes cannot cure: a limit was reached. */
class LimitError : public ImportError {
public:
    using ImportError::ImportError;
};

template <typename... Parts>
[[noreturn]] void fail(const Parts &...parts) {
    throw ImportError(message(parts...));
}

/** Runs @p work. Should it fail, the text from @p describePlace goes in front of the cause. */
template <typename DescribePlace, typename Work>
auto inPlace(const DescribePlace &describePlace, const Work &work) {
    try {
        return work();
    } catch (const LimitError &error) {
        throw LimitError(message(describePlace(), ": ", error.what()));
    } catch (const ImportError &error) {
        fail(describePlace(), ": ", error.what());
    }
}

} // namespace Assimp::Legacy
