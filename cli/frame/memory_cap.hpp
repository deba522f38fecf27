#pragma once

namespace weber::cli {

/// Call this first in main(). Under a cap on memory, OpenBLAS tries to allocate for ever, and does so before
/// main(). So the program then starts again without OpenBLAS's threads, and ends with a message unless it
/// gets here soon.
void confirm_start();

}  // namespace weber::cli
