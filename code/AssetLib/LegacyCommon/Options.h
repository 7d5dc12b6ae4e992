// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/CommonKeys.h>

#include <array>
#include <optional>
#include <string>

namespace Assimp {
class Importer;
} // namespace Assimp

namespace Assimp::Legacy {

/** One importer property. The importers read it, and the launcher lists and checks it, from this one description. */
struct Option {
    enum class Type { Flag, Integer, Number, Choice, Text };

    const char *key;
    Type type;
    /** As a user would type it. A flag or number whose default is "auto" leaves the choice to the importer. */
    const char *defaultValue;
    const char *help;
    double minimum = 0;
    double maximum = 0;
    /** For Type::Choice, the words allowed, separated by '|'. */
    const char *choices = "";
};

inline constexpr Option kMemoryLimitOption = { AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB, Option::Type::Integer, "2048",
    "Memory that one import or export may claim, in MiB.", 1, 16777216 };
inline constexpr Option kMaxDepthOption = { AI_CONFIG_IMPORT_LEGACY_MAX_DEPTH, Option::Type::Integer, "1024",
    "Deepest node hierarchy, JSON or XML accepted.", 1, 16777216 };

/** The values that @p option takes, in words: "true or false". */
std::string describeValues(const Option &option);

/** Fails, saying what is allowed, unless @p text is a value of @p option. */
void checkValue(const Option &option, const std::string &text);

/** Reads options from an Importer. Each may be set as a property of its own type, or as a string. */
class OptionReader {
public:
    explicit OptionReader(const Importer &importer) : mImporter(importer) {}

    bool flag(const Option &option) const { return number(option) != 0; }
    int integer(const Option &option) const { return static_cast<int>(number(option)); }
    double number(const Option &option) const { return unlessAuto(option).value_or(0); }
    std::string text(const Option &option) const;

    /** Whether a choice or text was given, be it the default. */
    bool isGiven(const Option &option) const;

    /** A flag (0 or 1) or number, or nothing while it is "auto". */
    std::optional<double> unlessAuto(const Option &option) const;

private:
    const Importer &mImporter;
};

} // namespace Assimp::Legacy
