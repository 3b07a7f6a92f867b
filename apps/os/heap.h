// Page faults can cost as much as the codec's work, most of all in virtual machines. These settings of
// glibc's allocator avoid most of them; elsewhere they do nothing.
#pragma once

namespace octile::app {

/// Keeps freed memory for the next picture, and asks for huge pages. Call it first.
void prepare_heap();

/// Lets new threads use that heap too, rather than one each. For threads that seldom allocate.
void share_heap_among_threads();

}  // namespace octile::app
