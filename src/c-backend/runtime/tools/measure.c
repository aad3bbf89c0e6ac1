// measure FILE NAME [ARG...]: runs a command for `rsvp compare`, with NAME as its own name, and then writes to
// descriptor 3 its exit status, the signal that ended it, its seconds and its peak kilobytes.
//
// Node cannot ask for a child's peak memory, and a child's count starts at its parent's, so the parent must be small.
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define REPORT 3
#define CANNOT_RUN 127
#ifdef __APPLE__
#define UNITS_PER_KILOBYTE 1024
#else
#define UNITS_PER_KILOBYTE 1
#endif

static volatile pid_t child;

static void stop_child(int signal_number) {
  if (child <= 0) _exit(128 + signal_number);
  kill(child, SIGKILL);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
  if (count < 3 || fcntl(REPORT, F_SETFD, FD_CLOEXEC) != 0) return CANNOT_RUN;
  sigaction(SIGTERM, &(struct sigaction){.sa_handler = stop_child, .sa_flags = SA_RESTART}, NULL);
  double start = now();
  if ((child = fork()) == 0) {
    execvp(arguments[1], arguments + 2);
    perror(arguments[1]);
    _exit(CANNOT_RUN);
  }
  int status;
  struct rusage usage;
  if (child < 0 || wait4(child, &status, 0, &usage) < 0) return CANNOT_RUN;
  dprintf(REPORT, "%d %d %f %ld", WIFEXITED(status) ? WEXITSTATUS(status) : 0,
          WIFSIGNALED(status) ? WTERMSIG(status) : 0, now() - start, usage.ru_maxrss / UNITS_PER_KILOBYTE);
  return 0;
}
