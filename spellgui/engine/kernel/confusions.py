"""Scores each word of a text against its confusion set. See engine/detect/confusions.py."""

import cython
from cython.cimports.spellgui.engine.kernel.confusions import (
    LEAST_COST,
    LEAST_ON_RIGHT,
    ContestPointer,
    Contests,
    ContestsPointer,
)
from cython.cimports.spellgui.engine.kernel.lanes import prefetch
from cython.cimports.spellgui.engine.kernel.layout import (
    UNIT,
    ContextVector,
    Floats,
    IntPointer,
    Ints,
    IntsOut,
    Shorts,
    SignedShorts,
)
from cython.cimports.spellgui.engine.kernel.network import Network
from cython.cimports.spellgui.engine.kernel.trigrams import (
    BATCH,
    FOLLOWS,
    Batch,
    Steps,
    Trigrams,
    add_step,
)


@cython.final
@cython.cclass
class ConfusionFilter:
    """Lets through the members that may fit. The arrays are those of model/confusion_sets.py.

    A row is the word's index and the member's, and then the costs that the context adds: to the
    word and to the member by the trigrams, and to the two by the network.
    """

    trigrams: Trigrams
    network: Network
    starts: Ints
    tokens: Shorts
    log_odds_against: SignedShorts

    def __init__(
        self,
        trigrams: Trigrams,
        network: Network | None,
        starts: Ints,
        tokens: Shorts,
        log_odds_against: SignedShorts,
    ) -> None:
        self.trigrams, self.network = trigrams, network
        self.starts, self.tokens, self.log_odds_against = starts, tokens, log_odds_against

    def fill(
        self,
        stream: Ints,
        places: Ints,
        words: Ints,
        leads: Floats,
        first: cython.Py_ssize_t,
        rows: IntsOut,
    ) -> tuple[int, int]:
        """Takes words from `first` on while there is room. Returns the next word and the rows.

        `leads` are the log odds that every member starts with at each place.
        """
        steps: Steps = cython.declare(Steps)
        indices: Batch = cython.declare(Batch)  # of the words whose steps are in hand
        firsts: Batch = cython.declare(Batch)  # each one's step that ends just before it
        contests: Contests = cython.declare(Contests)
        out: IntPointer = cython.cast(IntPointer, cython.address(rows[0]))
        used: cython.Py_ssize_t = 0
        count: cython.int = 1
        each: cython.int
        member: cython.int
        place: cython.int
        contests.size = 0
        with cython.nogil:
            while count:
                room: cython.Py_ssize_t = rows.shape[0] // 6 - used
                known: cython.int = -1  # the last place that a step leads to
                count = steps.size = 0
                while first < places.shape[0] and steps.size <= BATCH - 4:
                    word: cython.int = words[first]
                    size: cython.int = self.starts[word + 1] - self.starts[word] if word >= 0 else 0
                    room -= size
                    if room < 0:
                        break
                    if size:
                        prefetch(cython.address(self.log_odds_against[self.starts[word]]))
                        for place in range(max(known + 1, places[first] - 1), places[first] + 3):
                            history: cython.int = FOLLOWS if place == known + 1 else -1
                            last: cython.int = stream[place - 1]
                            add_step(cython.address(steps), history, last, stream[place])
                            known = place
                        indices[count], firsts[count] = first, steps.size - 4
                        count += 1
                    first += 1
                self.trigrams.score(cython.address(steps))
                for each in range(count):
                    index: cython.int = indices[each]
                    costs: IntPointer = cython.address(steps.cost[firsts[each]])
                    own: cython.int = costs[1] + costs[2] + costs[3]
                    lead: cython.double = leads[index]
                    for member in range(self.starts[words[index]], self.starts[words[index] + 1]):
                        bar: cython.double = own + lead * UNIT - self.log_odds_against[member]
                        if bar < LEAST_COST:
                            break
                        if contests.size == BATCH:
                            used += self.settle(cython.address(contests), out + 6 * used)
                        new: ContestPointer = cython.address(contests.items[contests.size])
                        new.index, new.member, new.own, new.bar = index, member, own, bar
                        new.place = cython.address(stream[places[index]])
                        new.history, new.cost = steps.pair[firsts[each]], 0
                        contests.size += 1
                used += self.settle(cython.address(contests), out + 6 * used)
        return first, used

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def settle(self, contests: ContestsPointer, out: IntPointer) -> cython.int:
        """Writes the winners' rows. The network is slow, so the trigrams alone say who wins."""
        steps: Steps = cython.declare(Steps)
        vector: ContextVector = cython.declare(ContextVector)
        ahead: cython.int
        index: cython.int
        each: ContestPointer
        for ahead in range(3):
            steps.size = 0
            for index in range(contests.size):
                each = cython.address(contests.items[index])
                last: cython.int = (each.place - 1)[ahead]
                token: cython.int = each.place[ahead]
                if ahead == 0:
                    token = self.tokens[each.member]
                elif ahead == 1:
                    last = self.tokens[each.member]
                add_step(cython.address(steps), each.history, last, token)
            self.trigrams.score(cython.address(steps))
            contests.size = 0
            for index in range(steps.size):
                each = cython.address(contests.items[contests.size])
                each[0] = contests.items[index]
                each.history, each.cost = steps.pair[index], each.cost + steps.cost[index]
                to_come: cython.int = 0 if ahead else LEAST_ON_RIGHT  # Most lose on the left.
                contests.size += (ahead == 1) | (each.cost + to_come <= each.bar)
        count: cython.int = contests.size
        for index in range(count):
            each = cython.address(contests.items[index])
            row: IntPointer = out + 6 * index
            row[0], row[1], row[2], row[3] = each.index, each.member, each.own, each.cost
            row[4] = row[5] = 0
            if self.network is not None:
                if index == 0 or each.index != contests.items[index - 1].index:
                    self.network.context_vector(each.place, vector)
                row[4] = self.network.context_cost(vector, each.place[0])
                row[5] = self.network.context_cost(vector, self.tokens[each.member])
        contests.size = 0
        return count
