/* The dioid command. Its code is in the library; this does what Rust's runtime would do first. */
#ifndef _WIN32
#include <fcntl.h>
#include <signal.h>
#endif

int run_dioid_command(int count, char** words);

int main(int count, char** words) {
#ifndef _WIN32
    /* A closed pipe is then an error of the write. */
    (void)signal(SIGPIPE, SIG_IGN);
    /* A file must not take the number of a standard stream that is closed. */
    for (int stream = 0; stream < 3; stream++) {
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0) return 1;
    }
#endif
    return run_dioid_command(count, words);
}
