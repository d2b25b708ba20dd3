/* Linked around a C89 `main` that can end with no `return`, and so with any status. */
int __real_main(int, char **, char **);
int __wrap_main(int count, char **words, char **variables);

int __wrap_main(int count, char **words, char **variables) {
  __real_main(count, words, variables);
  return 0;
}
