/* The functions in which Windows' C library differs. Each is weak, so a program may have its own. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned state = 1;

__attribute__((weak)) void srand(unsigned seed) { state = seed; }

__attribute__((weak)) int rand(void) {
  state = state * 214013u + 2531011u;
  return (int)(state >> 16 & 0x7FFF);
}

/* The `_s` functions take a size after each buffer, which the plain ones must not be given. */
static void collect(const char *format, va_list given, void **targets) {
  int count = 0;
  while (count < 16 && (format = strchr(format, '%')) != NULL) {
    int is_stored = format[1] != '*' && format[1] != '%';
    format += 1 + strspn(format + 1, "*0123456789hlLjzt");
    if (*format == '\0') break;
    if (is_stored) targets[count++] = va_arg(given, void *);
    if (is_stored && strchr("sc[", *format)) (void)va_arg(given, unsigned);
    format++;
  }
}

#define FORWARD(function, source)                                                              \
  void *t[16] = {0};                                                                           \
  va_list given;                                                                               \
  va_start(given, format);                                                                     \
  collect(format, given, t);                                                                   \
  va_end(given);                                                                               \
  return function(source, format, t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8], t[9],  \
                  t[10], t[11], t[12], t[13], t[14], t[15])

__attribute__((weak)) int scanf_s(const char *format, ...) { FORWARD(fscanf, stdin); }

__attribute__((weak)) int fscanf_s(void *file, const char *format, ...) {
  FORWARD(fscanf, (FILE *)file);
}

__attribute__((weak)) int sscanf_s(const char *text, const char *format, ...) {
  FORWARD(sscanf, text);
}
