// SPDX-License-Identifier: BSD-3-Clause
#include "Options.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "ImportError.h"

#include <assimp/Importer.hpp>

#include <climits>
#include <cmath>
#include <iomanip>

namespace Assimp::Legacy {

namespace {

bool allowsAuto(const Option &option) {
    return std::string_view(option.defaultValue) == "auto";
}

[[noreturn]] void failValue(const Option &option, const std::string &value) {
    fail(option.key, " must be ", describeValues(option), ", not ", inQuotes(value));
}

double checkRange(const Option &option, double value) {
    if (option.type == Option::Type::Flag) {
        return value != 0 ? 1 : 0;
    }
    // A float property cannot hold a bound such as 0.1 exactly.
    const auto narrow = [](double bound) { return static_cast<double>(static_cast<float>(bound)); };
    const bool inRange = value >= std::min(option.minimum, narrow(option.minimum)) &&
            value <= std::max(option.maximum, narrow(option.maximum));
    if (!inRange || (option.type == Option::Type::Integer && value != std::floor(value))) {
        failValue(option, message(value));
    }
    return value;
}

std::optional<double> parseValue(const Option &option, const std::string &text) {
    const std::string word = lowerCase(trim(text));
    if (word == "auto" && allowsAuto(option)) {
        return std::nullopt;
    }
    if (option.type != Option::Type::Flag) {
        if (const auto value = parseNumber(word)) {
            return checkRange(option, *value);
        }
    } else if (word == "true" || word == "1" || word == "on" || word == "yes") {
        return 1;
    } else if (word == "false" || word == "0" || word == "off" || word == "no") {
        return 0;
    }
    failValue(option, text);
}

std::string parseChoice(const Option &option, const std::string &text) {
    std::string word = lowerCase(trim(text));
    if (word.find('|') != std::string::npos ||
            message('|', option.choices, '|').find('|' + word + '|') == std::string::npos) {
        failValue(option, text);
    }
    return word;
}

} // namespace

std::string describeValues(const Option &option) {
    const char *orAuto = allowsAuto(option) ? ", or auto" : "";
    const std::string range = message(std::setprecision(10), " from ", option.minimum, " to ", option.maximum, orAuto);
    switch (option.type) {
    case Option::Type::Flag: return message("true or false", orAuto);
    case Option::Type::Integer: return "a whole number" + range;
    case Option::Type::Number: return "a number" + range;
    case Option::Type::Choice: return message("one of ", option.choices);
    default: return "text";
    }
}

void checkValue(const Option &option, const std::string &text) {
    if (option.type == Option::Type::Choice) {
        parseChoice(option, text);
    } else if (option.type != Option::Type::Text) {
        parseValue(option, text);
    }
}

std::string OptionReader::text(const Option &option) const {
    const std::string value = mImporter.GetPropertyString(option.key, option.defaultValue);
    return option.type == Option::Type::Choice ? parseChoice(option, value) : value;
}

bool OptionReader::isGiven(const Option &option) const {
    return !mImporter.GetPropertyString(option.key, "").empty();
}

std::optional<double> OptionReader::unlessAuto(const Option &option) const {
    if (const int value = mImporter.GetPropertyInteger(option.key, INT_MIN); value != INT_MIN) {
        return checkRange(option, value);
    }
    constexpr ai_real kUnset = std::numeric_limits<ai_real>::lowest();
    if (const ai_real value = mImporter.GetPropertyFloat(option.key, kUnset); value != kUnset) {
        return checkRange(option, value);
    }
    return parseValue(option, text(option));
}

} // namespace Assimp::Legacy
