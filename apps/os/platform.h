// This folder holds every call of the program that is neither standard C++ nor plain POSIX. Each has a
// fallback that is, and the build option OCTILE_POSIX_ONLY forces the fallbacks.
#pragma once

#if defined(__linux__) && !defined(OCTILE_POSIX_ONLY)
#define OCTILE_LINUX 1
#else
#define OCTILE_LINUX 0
#endif
