/* For the tests alone: Rust's standard library needs this function, which Wine 8 lacks. */
#ifdef _WIN32
#include <windows.h>

/* RtlGenRandom, by the name that it is exported under. */
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) {
    return SystemFunction036(buffer, (ULONG)length);
}
#else
typedef int only_for_windows;
#endif
