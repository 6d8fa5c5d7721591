/* Tries the guards, then answers each line of its input from several threads at once. */

#define _POSIX_C_SOURCE 200809L

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "spid_attrs.h"

enum { THREADS = 4 };

static void assert_refused(const char *request, size_t length, const char *cause) {
  char *answer = spid_attrs_call((const uint8_t *)request, length);
  assert(strstr(answer, "{\"ok\":false,\"error\":\"") == answer);
  assert(strstr(answer, cause) != NULL);
  assert(strstr(answer, "Segreto") == NULL);
  spid_attrs_free(answer);
}

static void assert_text_refused(const char *request, const char *cause) {
  assert_refused(request, strlen(request), cause);
}

static void *call(void *request) { return spid_attrs_call(request, strlen(request)); }

int main(void) {
  assert_refused(NULL, 0, "null pointer");
  assert_refused(NULL, 7, "null pointer");
  assert_refused("{}", SIZE_MAX, "length");
  assert_refused("{\0}", 3, "not a JSON object");
  assert_text_refused("", "not a JSON object");
  assert_text_refused("\"Segreto\"", "not a JSON object");
  assert_text_refused("{\"op\":\"\xff\"}", "not UTF-8 at byte 7");
  assert_text_refused("{\"op\":\"Segreto\"}", "not a known operation");
  assert_text_refused("{\"op\":\"read\"}", "`input`");
  assert_text_refused("{\"op\":\"read\",\"imput\":\"Segreto\"}", "unknown key `imput`");
  assert_text_refused("{\"op\":\"read\",\"input\":\"{}\",\"strict\":\"Segreto\"}", "`strict`");
  assert_text_refused("{\"op\":\"convert\",\"attributes\":{\"gender\":\"Segreto\"}}", "gender");
  assert_text_refused("{\"op\":\"convert\",\"attributes\":{},\"input\":\"Segreto\"}", "not both");
  spid_attrs_free(NULL);

  char *line = NULL;
  size_t room = 0;
  while (getline(&line, &room, stdin) > 0) {
    char *expected = call(line);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
      assert(pthread_create(&threads[i], NULL, call, line) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
      void *answer = NULL;
      assert(pthread_join(threads[i], &answer) == 0);
      assert(strcmp(answer, expected) == 0);
      spid_attrs_free(answer);
    }
    puts(expected);
    spid_attrs_free(expected);
  }
  free(line);
  return 0;
}
