/* Included before a source that is built as on Windows. It includes nothing itself, since the
 * source may use the standard library's names for its own. */
#define __int8 char
#define __int16 short
#define __int32 int
#define __int64 long long
#define __cdecl
#define __fastcall
#define __forceinline inline
#define _tmain main
#define _TCHAR char
#define _abs64 llabs
#define _atoi64 atoll
#define _getchar_nolock getchar_unlocked
#define _putchar_nolock putchar_unlocked
#ifdef __linux__
#define _fread_nolock fread_unlocked
#define _fwrite_nolock fwrite_unlocked
#else
#define _fread_nolock fread
#define _fwrite_nolock fwrite
#endif
#define printf_s printf
#define fprintf_s fprintf
#define fopen_s(file, name, mode) ((*(file) = fopen(name, mode)) ? 0 : 2)
#define freopen_s(file, name, mode, stream) ((*(file) = freopen(name, mode, stream)) ? 0 : 2)

#ifdef __cplusplus
extern "C" {
#endif
int scanf_s(const char *, ...);
int fscanf_s(void *, const char *, ...);
int sscanf_s(const char *, const char *, ...);
#ifdef __cplusplus
}
#endif
