// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>
#include <vector>

/** @file What differs between Windows and the other systems. */

namespace Assimp::Legacy::Launcher {

/** Returns the words after the program's name. On Windows it makes them UTF-8, and the console too. */
std::vector<std::string> startInUtf8(int argc, char **argv);

/** The columns of the terminal that standard error goes to, or 0 if it goes elsewhere. */
size_t terminalWidth();

/** The path by which this program can be started again. Not for Windows. */
std::string ownProgram();

/** For the programs that this one starts. A conversion touches most of its memory once, so page faults can take half of
 * its time. */
void askForHugePages();

/**
 * From here on, Ctrl-C and its like only make isInterrupted() true, so that no file is left half written. But after
 * @p patience of them, the next ends the process at once.
 */
void deferInterruptions(int patience);

bool isInterrupted();
bool isInterruptedTwice();

/** Ends the process as the deferred signal would have, if there was one, so that a calling script stops too. */
void obeyInterruption();

} // namespace Assimp::Legacy::Launcher
