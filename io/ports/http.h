/* A small HTTP server on libmicrohttpd, run from the caller's own loop.
 *
 * It serves only its own page. A request is refused before the handler sees it if its Host is
 * foreign, as after DNS rebinding, or if another origin made it.
 */
#pragma once

#include "io/ports/socket.h"

enum { HTTP_MAX_BODY = 16 << 10, HTTP_MAX_CONNECTIONS = 64 };

typedef struct {
    const char *path;
    bool is_post;      /* Otherwise GET or HEAD. */
    const Bytes *body; /* JSON. */
    bool resumed;      /* It has been put off before. */
} HttpRequest;

typedef struct {
    int status; /* 0 puts the request off until http_resume(). */
    const char *type;
    Bytes body;
} HttpResponse;

typedef HttpResponse HttpHandler(void *context, const HttpRequest *request);
typedef struct HttpServer HttpServer;

/* A port of 0 in `address` is replaced by the one that the system chose. */
HttpServer *http_open(SocketAddress *address, Poller *poller, HttpHandler *handler, void *context,
                      Error *error);
void http_close(HttpServer *server);
/* Gives the time until it is next needed even if no client stirs, or NEVER. */
Duration http_work(HttpServer *server);
/* Hands every request that was put off to the handler again. */
void http_resume(HttpServer *server);

HttpResponse http_response(int status, const char *type, const void *body, size_t size);
HttpResponse http_failure(int status, const char *message);
