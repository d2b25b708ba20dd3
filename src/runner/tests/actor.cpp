// It prints its process id and what earlier runs have left behind, and then does what each word of
// its input says. The word `look` prints the leftovers again, so that each can be seen to show.
#include <cfenv>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <fcntl.h>
#include <iostream>
#include <string>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <thread>
#include <ucontext.h>
#include <unistd.h>

const int MB = 1 << 20;
const long MARK = 0x5ca1ab1e0ddba11;
char *const FAR = (char *)0x123400000000;

int constructed;
struct Counted {
  Counted() { constructed++; }
} counted;
volatile int initialised = 7, zeroed;
thread_local volatile int in_thread;
#ifndef LARGE
#define LARGE 40
#endif
volatile char large[LARGE * MB], large_data[2 * MB] = {1};
char *first_break = (char *)sbrk(0);

std::string read_file(const char *path) {
  char text[8192];
  int file = open(path, O_RDONLY);
  long length = read(file, text, sizeof text);
  close(file);
  return std::string(text, length > 0 ? length : 0);
}

bool has(const std::string &text, const char *part) { return text.find(part) != text.npos; }

// A signal's bit in one of the masks of /proc/self/status.
bool has_signal(const std::string &status, const char *mask, int signal) {
  return strtoull(status.c_str() + status.find(mask) + 8, 0, 16) >> (signal - 1) & 1;
}

// The middle of the array lies where no other call reaches. Callers differ in depth, so many words are marked.
template <int bytes> __attribute__((noinline)) bool on_stack(bool marks) {
  volatile long words[bytes / 8];
  for (int at = -2048; marks && at < 2048; at++) words[bytes / 16 + at] = MARK;
  return words[bytes / 16] == MARK;
}

bool is_any_set(volatile char *bytes, long length, long step) {
  for (long at = step; at < length; at += step)
    if (bytes[at]) return true;
  return false;
}

void set_each(volatile char *bytes, long length, long step) {
  for (long at = step; at < length; at += step) bytes[at] = 1;
}

void look(bool is_thorough) {
  std::string left, status = read_file("/proc/self/status");
  auto note = [&](bool is_left, const char *name) { left += is_left ? name + std::string(" ") : ""; };
  note(constructed != 1, "constructor");
  note(initialised != 7, "data");
  note(zeroed, "bss");
  note(in_thread, "thread-local");
  note(is_any_set(large, sizeof large, 7 * MB), "large");
  note(is_thorough && is_any_set(large, 40 * MB, 4096), "pages");
  note(is_any_set(large_data, sizeof large_data, MB) || large_data[0] != 1, "large-data");
  note(on_stack<128 << 10>(false), "stack");
  note(on_stack<2 * MB>(false), "deep-stack");
  note(on_stack<40 * MB>(false), "deepest-stack");
  // The volatile pointer hides from the compiler that the block is never set.
  volatile long *volatile block = (long *)malloc(20000);
  for (int at = 0; at < 2500; at++)
    if (block[at] == MARK) note(true, "heap"), at = 2500;
  free((void *)block);
  note((char *)sbrk(0) - first_break > MB, "break");
  note(has(read_file("/proc/self/maps"), "123400000000"), "mapping");
  int file = open("/dev/null", O_RDONLY);
  note(file > 3, "descriptor");
  close(file);
  struct stat data;
  note(fstat(0, &data) || fstat(2, &data), "closed");
  note(!stat("made", &data), "file");
  note(fegetround() != FE_TONEAREST, "rounding");
  note(getenv("LEFT"), "environment");
  note(std::cout.precision() != 6, "iostream");
  note(has_signal(status, "SigCgt:", SIGUSR1), "handler");
  note(has_signal(status, "SigBlk:", SIGUSR1), "blocked");
  note(!has(status, "Threads:\t1\n"), "thread");
  note(has(status, "Umask:\t0777"), "umask");
  note(has(read_file("/proc/self/limits"), "4242"), "limit");
  note(!stat("proc/self", &data), "directory");
  printf("%s\n", left.empty() ? "clean" : left.c_str());
  fflush(stdout);
}

void spin(long milliseconds) {
  timespec began, now;
  clock_gettime(CLOCK_MONOTONIC, &began);
  do clock_gettime(CLOCK_MONOTONIC, &now);
  while ((now.tv_sec - began.tv_sec) * 1000 + (now.tv_nsec - began.tv_nsec) / 1000000 < milliseconds);
}

void use_megabytes(int count) { set_each((char *)malloc(count * MB), count * MB, 4096); }

void act(const std::string &word, const char *path) {
  static ucontext_t here, there;
  if (word == "look") look(true);
  if (word == "data") initialised++;
  if (word == "bss") zeroed++;
  if (word == "thread-local") in_thread++;
  if (word == "large") set_each(large, sizeof large, 7 * MB);
  if (word == "pages") set_each(large, 6 * MB, 4096);
  if (word == "other-pages") set_each(large + 20 * MB, 6 * MB, 4096);
  if (word == "scattered") set_each(large, sizeof large, 17 * 4096);
  if (word == "very-scattered") set_each(large, sizeof large, 3 * 4096);
  if (word == "large-data") large_data[MB] = large_data[0] = 2;
  if (word == "stack") on_stack<128 << 10>(true);
  if (word == "deep-stack") on_stack<2 * MB>(true);
  if (word == "deepest-stack") on_stack<40 * MB>(true);
  if (word == "heap") {
    volatile long *block = (long *)malloc(20000);
    for (int at = 0; at < 2500; at++) block[at] = MARK;
    free((void *)block);
  }
  if (word == "break") set_each((char *)sbrk(2 * MB), 2 * MB, 4096);
  if (word == "mapping") set_each((char *)mmap(FAR, MB, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), MB, 4096);
  if (word == "vector")
    for (std::string text = "x"; text.size() < 4 * MB;) text += text;
  if (word == "realloc") set_each((char *)realloc(calloc(MB, 1), 8 * MB), 8 * MB, MB);
  if (word == "descriptor") open("/dev/null", O_RDONLY);
  if (word == "closed") close(0), close(2);
  if (word == "rounding") fesetround(FE_UPWARD);
  if (word == "environment") setenv("LEFT", "1", 1);
  if (word == "iostream") std::cout.precision(3);
  if (word == "atexit") atexit([] { puts("at exit"); });
  if (word == "rand") printf("%d\n", rand());
  if (word == "show") printf("%s\n", read_file(path).c_str());
  if (word == "feedback") close(open((std::string(path) + "/made").c_str(), O_CREAT | O_WRONLY, 0600));
  if (word == "scratch") close(open((std::string(getenv("TMPDIR")) + "/made").c_str(), O_CREAT | O_WRONLY, 0600));

  if (word == "file") close(open("made", O_CREAT | O_WRONLY, 0600));
  if (word == "handler") signal(SIGUSR1, [](int) {});
  if (word == "blocked") {
    sigset_t set;
    sigemptyset(&set), sigaddset(&set, SIGUSR1), sigprocmask(SIG_BLOCK, &set, 0);
  }
  if (word == "thread") std::thread([] { sleep(20); }).detach();
  if (word == "umask") umask(0777);
  if (word == "limit") {
    rlimit limit = {4242, 4242};
    setrlimit(RLIMIT_MSGQUEUE, &limit);
  }
  if (word == "directory" && chdir("/")) abort();
  if (word == "own-stack") {
    getcontext(&there);
    there.uc_stack.ss_sp = malloc(MB), there.uc_stack.ss_size = MB, there.uc_link = &here;
    makecontext(&there, [] { puts("on its own stack"); }, 0), swapcontext(&here, &there);
  }
  if (word == "redirect") dup2(2, 1);
  if (word == "protect") mprotect((void *)((long)large + MB & -4096), 20 * MB, PROT_NONE);
  if (word == "unmap") munmap((void *)((long)large + MB & -4096), 20 * MB);
  if (word == "timer") alarm(20);
  if (word == "process") fork() ? (void)wait(0) : _exit(0);
  if (word == "getpid") printf("%d\n", getpid() > 0);
  if (word == "clock") printf("%d\n", clock() < CLOCKS_PER_SEC);
  if (word == "stray-write")
    for (int file = 64; file < 80; file++) printf("%ld", (long)write(file, "x", 1));

  if (word == "status") exit(259);
  if (word == "quick-exit") printf("lost"), _exit(4);
  if (word == "raw-exit") syscall(SYS_exit, 5);
  if (word == "crash") *(volatile char *)FAR = 1;
  if (word == "abort") abort();
  if (word == "hang") spin(20000);
  if (word == "slow") spin(30);
  if (word == "flood")
    for (int line = 0; line < 10 * MB; line++) puts("flood");
  if (word == "much-memory") use_megabytes(100);
  if (word == "too-much-memory") use_megabytes(400), spin(20000);
}

int main(int count, char **arguments) {
  std::string input = read_file("/dev/stdin");
  printf("%d ", atoi(read_file("/proc/self/stat").c_str()));
  look(has(input, "thorough"));
  for (char *word = strtok(&input[0], " "); word; word = strtok(0, " ")) act(word, arguments[count - 1]);
}
