// Loaded ahead of the C library, this makes every disk behave as Lustre does with `noflock`.

#include <cerrno>

extern "C" int flock(int /*descriptor*/, int /*operation*/) {
  errno = ENOSYS;
  return -1;
}
