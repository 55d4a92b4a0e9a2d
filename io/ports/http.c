#include "io/ports/http.h"

#include <arpa/inet.h>
#include <microhttpd.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "io/host/late_library.h"

enum { IDLE_SECONDS = 30 };

/* clang-format off */
#define MHD_CALLS(X) \
    X(Mhd, MHD_, add_response_header) X(Mhd, MHD_, create_response_from_buffer) \
    X(Mhd, MHD_, destroy_response) X(Mhd, MHD_, get_daemon_info) \
    X(Mhd, MHD_, get_timeout) X(Mhd, MHD_, lookup_connection_value) \
    X(Mhd, MHD_, queue_response) X(Mhd, MHD_, resume_connection) \
    X(Mhd, MHD_, run) X(Mhd, MHD_, start_daemon) \
    X(Mhd, MHD_, stop_daemon) X(Mhd, MHD_, suspend_connection)
/* clang-format on */

typedef struct {
    MHD_CALLS(LATE_MEMBER)
} Mhd;

static const LateLibrary microhttpd = {"libmicrohttpd.so.12", "libmicrohttpd12",
                                       (const LateCall[]){MHD_CALLS(LATE_CALL){0}}};

typedef struct Exchange {
    struct MHD_Connection *connection;
    Bytes body;
    bool resumed;
    struct Exchange *next_waiting;
} Exchange;

struct HttpServer {
    Mhd mhd;
    struct MHD_Daemon *daemon;
    SocketAddress address;
    Poller *poller;
    int fd;
    bool stirred;
    HttpHandler *handler;
    void *context;
    Exchange *waiting;
};

HttpResponse http_response(int status, const char *type, const void *body, size_t size) {
    HttpResponse response = {status, type, {0}};
    bytes_add(&response.body, body, size);
    return response;
}

HttpResponse http_failure(int status, const char *message) {
    return http_response(status, "text/plain; charset=utf-8", message, strlen(message));
}

static const char *header(const HttpServer *server, struct MHD_Connection *connection,
                          const char *name) {
    return server->mhd.lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

/* The port is not compared, because a tunnel or a container may map it. */
static bool host_is_ours(const HttpServer *server, const char *host) {
    static const char *const loopback[] = {"localhost", "127.0.0.1", "::1"};
    char name[256];
    bool bracketed = *host == '[';
    TEXT_FORMAT(name, "%.*s", (int)strcspn(host + bracketed, bracketed ? "]" : ":"),
                host + bracketed);
    for (int i = 0; i < COUNT_OF(loopback); i++) {
        if (strcasecmp(name, loopback[i]) == 0)
            return true;
    }
    /* Nobody can point an address somewhere else, as they can a name. */
    struct in6_addr parsed;
    const char *own = server->address.host;
    bool everywhere = strcmp(own, "0.0.0.0") == 0 || strcmp(own, "::") == 0;
    return strcasecmp(name, own) == 0 ||
           (everywhere && inet_pton(bracketed ? AF_INET6 : AF_INET, name, &parsed) == 1);
}

static bool comes_from_elsewhere(const HttpServer *server, struct MHD_Connection *connection,
                                 const char *host) {
    const char *origin = header(server, connection, "Origin");
    const char *site = header(server, connection, "Sec-Fetch-Site");
    const char *purpose = header(server, connection, "Sec-Fetch-Dest");
    if (origin)
        return strncmp(origin, "http://", 7) != 0 || strcasecmp(origin + 7, host) != 0;
    bool follows_a_link = purpose && strcmp(purpose, "document") == 0;
    return site && strcmp(site, "same-origin") != 0 && strcmp(site, "none") != 0 && !follows_a_link;
}

static bool is_post(const char *method) {
    return strcmp(method, "POST") == 0;
}

/* The status is 0 for a request that may go on. */
static HttpResponse screen(const HttpServer *server, struct MHD_Connection *connection,
                           const char *method) {
    const char *host = header(server, connection, "Host");
    const char *type = header(server, connection, "Content-Type");
    const char *length = header(server, connection, "Content-Length");
    if (!host || !host_is_ours(server, host))
        return http_failure(403, "This server does not go by that name. Use its address.");
    if (comes_from_elsewhere(server, connection, host))
        return http_failure(403, "Other sites may not use this page.");
    if (!is_post(method) && strcmp(method, "GET") != 0 && strcmp(method, "HEAD") != 0)
        return http_failure(405, "Use GET or POST.");
    if (is_post(method) && (!type || strncasecmp(type, "application/json", 16) != 0))
        return http_failure(415, "Send application/json.");
    if (length && strtoull(length, NULL, 10) > HTTP_MAX_BODY)
        return http_failure(413, "A request may have at most 16 KiB.");
    return (HttpResponse){0};
}

static enum MHD_Result respond(const HttpServer *server, struct MHD_Connection *connection,
                               HttpResponse response) {
    const char *const headers[][2] = {
        {"Content-Type", response.type},
        {"Cache-Control", "no-store"},
        {"X-Content-Type-Options", "nosniff"},
        {"Cross-Origin-Resource-Policy", "same-origin"},
        {"Content-Security-Policy",
         "default-src 'self'; frame-ancestors 'none'; form-action 'none'"},
    };
    struct MHD_Response *made = server->mhd.create_response_from_buffer(
        response.body.length, response.body.data, MHD_RESPMEM_MUST_COPY);
    bytes_free(&response.body);
    if (!made)
        return MHD_NO;
    for (int i = 0; i < COUNT_OF(headers); i++)
        server->mhd.add_response_header(made, headers[i][0], headers[i][1]);
    enum MHD_Result result =
        server->mhd.queue_response(connection, (unsigned)response.status, made);
    server->mhd.destroy_response(made);
    return result;
}

static enum MHD_Result on_request(void *context, struct MHD_Connection *connection, const char *url,
                                  const char *method, const char *version __attribute__((unused)),
                                  const char *upload, size_t *upload_size, void **state) {
    HttpServer *server = context;
    Exchange *exchange = *state;
    if (!exchange) {
        HttpResponse refusal = screen(server, connection, method);
        if (refusal.status)
            return respond(server, connection, refusal);
        *state = exchange = NEW(Exchange);
        exchange->connection = connection;
        return MHD_YES;
    }
    if (*upload_size > 0) {
        /* A chunked body has no length to be refused by, so its connection is closed. */
        if (exchange->body.length + *upload_size > HTTP_MAX_BODY)
            return MHD_NO;
        bytes_add(&exchange->body, upload, *upload_size);
        *upload_size = 0;
        return MHD_YES;
    }
    HttpRequest request = {url, is_post(method), &exchange->body, exchange->resumed};
    HttpResponse response = server->handler ? server->handler(server->context, &request)
                                            : http_failure(503, "The server is closing.");
    if (response.status)
        return respond(server, connection, response);
    exchange->resumed = true;
    exchange->next_waiting = server->waiting;
    server->waiting = exchange;
    server->mhd.suspend_connection(connection);
    return MHD_YES;
}

static void on_completed(void *context __attribute__((unused)),
                         struct MHD_Connection *connection __attribute__((unused)), void **state,
                         enum MHD_RequestTerminationCode code __attribute__((unused))) {
    Exchange *exchange = *state;
    if (exchange)
        bytes_free(&exchange->body);
    free(exchange);
    *state = NULL;
}

HttpServer *http_open(SocketAddress *address, Poller *poller, HttpHandler *handler, void *context,
                      Error *error) {
    Mhd mhd;
    int listener =
        late_library_load(&microhttpd, &mhd, error) ? socket_listen_tcp(address, error) : NONE;
    if (listener == NONE)
        return NULL;
    HttpServer *server = NEW(HttpServer);
    *server = (HttpServer){
        .mhd = mhd, .address = *address, .poller = poller, .handler = handler, .context = context};
    server->daemon = server->mhd.start_daemon(
        MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, on_request, server,
        MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_NOTIFY_COMPLETED, on_completed, NULL,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)HTTP_MAX_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT,
        (unsigned)IDLE_SECONDS, MHD_OPTION_END);
    if (!server->daemon) {
        error_set(error, "libmicrohttpd cannot start");
        close(listener);
        free(server);
        return NULL;
    }
    server->fd = server->mhd.get_daemon_info(server->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    poller_add_reader(poller, server->fd, &server->stirred);
    return server;
}

void http_resume(HttpServer *server) {
    for (; server->waiting; server->waiting = server->waiting->next_waiting)
        server->mhd.resume_connection(server->waiting->connection);
    server->stirred = true;
}

void http_close(HttpServer *server) {
    server->handler = NULL;
    http_resume(server);
    server->mhd.run(server->daemon);
    poller_remove(server->poller, server->fd);
    server->mhd.stop_daemon(server->daemon);
    free(server);
}

static Duration time_left(const HttpServer *server) {
    MHD_UNSIGNED_LONG_LONG ms;
    return server->mhd.get_timeout(server->daemon, &ms) == MHD_YES ? (Duration)ms * MILLISECOND
                                                                   : NEVER;
}

Duration http_work(HttpServer *server) {
    if (server->stirred || time_left(server) == 0) {
        server->mhd.run(server->daemon);
        server->stirred = host_wait_for(server->fd, POLLIN, 0);
    }
    return server->stirred ? 0 : time_left(server);
}
