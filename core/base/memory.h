/* Allocation that does not fail where it is asked for.
 *
 * When memory runs out, the program aborts. The library may not, so it does its work under a
 * Ledger, which lists every block that is held. A failed allocation then jumps back out of
 * ledger_run(), and ledger_close() releases whatever was left half made. For that to hold, all that
 * the library is built from allocates and frees through this header, and never in a worker's task.
 */
#pragma once

#include "core/base/base.h"

enum { CACHE_LINE = 64 };

/* Zeroed. */
void *memory_alloc(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
void *memory_resize(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
char *memory_copy_text(const char *text) __attribute__((returns_nonnull, malloc));
void memory_free(void *memory);

/* Zeroed, and starting a cache line. */
void *memory_alloc_aligned(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
/* Not zeroed. For blocks so large that the program should outlive a refusal: it gets NULL. */
void *memory_try_aligned(size_t alignment, size_t size) __attribute__((malloc));
void memory_free_aligned(void *memory);

#define NEW(Type) ((Type *)memory_alloc(1, sizeof(Type)))
#define NEW_ALIGNED_ARRAY(Type, count) ((Type *)memory_alloc_aligned((size_t)(count), sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)memory_alloc((size_t)(count), sizeof(Type)))

/* For what another library allocates. NULL stands for its failure. */
void *memory_adopt(void *object, void (*release)(void *object)) __attribute__((returns_nonnull));
/* Once the object is released, or has become part of another. */
void memory_disown(const void *object);
_Noreturn void memory_run_out(void);

/* Many allocations with one lifetime. A zeroed Arena is empty. */
typedef struct {
    struct ArenaBlock *blocks;
} Arena;

void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
const char *arena_copy_text(Arena *arena, const char *text) __attribute__((returns_nonnull));
void arena_free(Arena *arena);

#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, (size_t)(count), sizeof(Type)))

/* A zeroed Ledger is empty. It belongs to one thread at a time. */
typedef struct {
    struct LedgerEntry *entries; /* A hash table, at most half full. */
    size_t count, capacity;
} Ledger;

/* False when memory ran out. Nothing in the ledger is then fit for more than ledger_close(). */
bool ledger_run(Ledger *ledger, void (*work)(void *context), void *context);
void ledger_close(Ledger *ledger);
