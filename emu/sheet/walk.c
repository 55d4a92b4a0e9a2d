#include "emu/sheet/walk.h"

#include <string.h>

#include "emu/sheet/observations.h"
#include "emu/sheet/slips.h"

typedef struct {
    Words cause;
    Words answers[OBSERVATIONS];
    int branch; /* The answer that it has come to. */
} Suspect;

typedef struct {
    const Rig *right;
    Suspect *suspects;
    int count;
    int branches;
    cJSON *steps;
} Walk;

static void add_suspect(Walk *walk, const Slip *slip, Rig *trial) {
    walk->suspects = memory_resize(walk->suspects, (size_t)walk->count + 1, sizeof(Suspect));
    Suspect *suspect = &walk->suspects[walk->count++];
    suspect->branch = 0;
    TEXT_FORMAT(suspect->cause.text, "%s%s", slip->cause,
                trial->panel.view.damaged ? ". Harm may be done already" : "");
    for (int i = 0; i < OBSERVATIONS; i++)
        suspect->answers[i] = observation_answer((Observation)i, trial, walk->right);
}

static bool answer_alike(const Suspect *a, const Suspect *b, int observation) {
    return strcmp(a->answers[observation].text, b->answers[observation].text) == 0;
}

/* The easiest that tells two of the branch's causes apart, or NONE. */
static int next_observation(const Walk *walk, int branch) {
    for (int observation = 0; observation < OBSERVATIONS; observation++) {
        for (int i = 0; i < walk->count * walk->count; i++) {
            const Suspect *a = &walk->suspects[i / walk->count];
            const Suspect *b = &walk->suspects[i % walk->count];
            if (a->branch == branch && b->branch == branch && !answer_alike(a, b, observation) &&
                strcmp(a->cause.text, b->cause.text) != 0)
                return observation;
        }
    }
    return NONE;
}

/* Moves the suspects that answer as this one does to a new branch. */
static int split_off(Walk *walk, const Suspect *first, int observation) {
    int from = first->branch, to = ++walk->branches;
    for (Suspect *suspect = walk->suspects; suspect < walk->suspects + walk->count; suspect++) {
        if (suspect->branch == from && answer_alike(suspect, first, observation))
            suspect->branch = to;
    }
    return to;
}

static cJSON *causes_on(const Walk *walk, int branch) {
    cJSON *causes = json_new_list();
    for (int i = 0; i < walk->count; i++) {
        if (walk->suspects[i].branch == branch)
            causes_add(causes, walk->suspects[i].cause.text);
    }
    return causes;
}

/* Gives the step's number. */
static int add_step(Walk *walk, int branch, int observation) {
    cJSON *step = json_append(walk->steps, json_new_object());
    int number = cJSON_GetArraySize(walk->steps);
    json_add_number(step, "step", number);
    json_add_text(step, "question",
                  observation_question((Observation)observation, walk->right).text);
    cJSON *answers = json_add_list(step, "answers");
    for (const Suspect *suspect = walk->suspects; suspect < walk->suspects + walk->count;
         suspect++) {
        if (suspect->branch != branch)
            continue;
        cJSON *answer = json_append(answers, json_new_object());
        json_add_text(answer, "answer", suspect->answers[observation].text);
        int own = split_off(walk, suspect, observation);
        int next = next_observation(walk, own);
        if (next == NONE)
            json_add(answer, "causes", causes_on(walk, own));
        else
            json_add_number(answer, "next", add_step(walk, own, next));
    }
    return number;
}

cJSON *walk_of_plan(const Plan *plan) {
    if (!plan_works(plan))
        return json_new_list();
    Rig *right = trial_with_card(plan_setup(plan));
    Walk walk = {right, .steps = json_new_list()};
    Slips slips = slips_of(plan_setup(plan));
    for (int i = 0; i < slips.count; i++) {
        Rig *trial = slip_try(&slips.of[i]);
        if (slip_leaves_dark(trial))
            add_suspect(&walk, &slips.of[i], trial);
        trial_free(trial);
    }
    int first = next_observation(&walk, 0);
    if (first != NONE)
        add_step(&walk, 0, first);
    slips_free(&slips);
    memory_free(walk.suspects);
    trial_free(right);
    return walk.steps;
}

cJSON *walk_for(const Rig *rig) {
    Plan *plan = plan_new(rig);
    cJSON *steps = walk_of_plan(plan);
    plan_free(plan);
    return steps;
}
