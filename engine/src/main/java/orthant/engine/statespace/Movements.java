package orthant.engine.statespace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.statespace.Token.Activity;

/** What customers do at one instant, by the simulator's rules. It changes one state, and logs the passages. */
final class Movements {
    /** Tagging one customer leaves the outcome without a tag as likely as before. */
    private static final double[] TAG_OR_NOT = {1, 1};

    final NetworkState state;
    final Choices choices = new Choices();

    private final Layout layout;
    private final Cut cut;
    private final List<Passage> passages = new ArrayList<>();
    private int[] steps = new int[16];
    private final Set<Passage> ofTagged = EnumSet.noneOf(Passage.class);
    private final BitSet completedByTagged = new BitSet();

    /** Those who have got a server at a step that takes no time. They go on once the event's own customer has found its place. */
    private final Deque<Token> passing = new ArrayDeque<>();

    private boolean mayTag;
    private int taggedAt;

    Movements(Layout layout, Cut cut) {
        this.layout = layout;
        this.cut = cut;
        state = new NetworkState(layout.tokens);
    }

    /** Starts from a state. With tagging, each customer who enters a step is tagged in an outcome of its own. */
    void begin(NetworkState from, boolean tagging) {
        state.copy(from);
        passages.clear();
        ofTagged.clear();
        completedByTagged.clear();
        mayTag = tagging;
    }

    /** Adds a rate to the flow of each passage made, by passage and step. */
    void addFlows(Map<Passage, double[]> flows, double rate) {
        for (int i = 0; i < passages.size(); i++) {
            Objects.requireNonNull(flows.get(passages.get(i)))[steps[i]] += rate;
        }
    }

    boolean taggedHas(Passage passage) {
        return ofTagged.contains(passage);
    }

    boolean taggedHasCompleted(int step) {
        return completedByTagged.get(step);
    }

    /** Returns the step at which a customer has just been tagged. */
    int taggedAt() {
        return taggedAt;
    }

    private void log(Passage passage, int step, boolean tagged) {
        if (passages.size() == steps.length) {
            steps = Arrays.copyOf(steps, 2 * steps.length);
        }
        steps[passages.size()] = step;
        passages.add(passage);
        if (tagged) {
            ofTagged.add(passage);
            if (passage == Passage.COMPLETED) {
                completedByTagged.set(step);
            }
        }
    }

    /** Brings one event's customers from a source. The cut takes all or none, since a part would make new kinds of state. */
    void arrive(int index) {
        Source source = layout.network.sources().get(index);
        int size = source.arrivals().batch().sizes().get(choices.choose(layout.batches[index]));
        List<Source.Entry> entries = source.spread() == Source.Spread.TOGETHER
                ? source.entries()
                : List.of(source.entries().get(choices.choose(layout.splits[index])));
        boolean excluded = false;
        for (Source.Entry entry : entries) {
            excluded |= cut.excludes(state, layout.step(entry.step()).station());
        }
        for (Source.Entry entry : entries) {
            for (int i = 0; i < size; i++) {
                if (excluded) {
                    log(Passage.CUT, entry.step(), false);
                } else {
                    enter(entry.step(), true, 0, false);
                }
            }
        }
    }

    boolean isFull(int station) {
        int capacity = layout.station(station).capacity();
        return capacity != Station.UNLIMITED && state.present(station) >= capacity;
    }

    /** Brings a customer to a step, and returns false if it does not get in. */
    boolean enter(int step, boolean startsTrip, int kept, boolean alreadyTagged) {
        int station = layout.step(step).station();
        if (isFull(station)) {
            log(startsTrip ? Passage.REFUSED : Passage.DROPPED, step, alreadyTagged);
            return false;
        }
        if (!startsTrip && !alreadyTagged && !layout.isClosed(step) && cut.excludes(state, station)) {
            log(Passage.CUT, step, false);
            return false;
        }
        boolean tagged = alreadyTagged;
        if (mayTag && choices.choose(TAG_OR_NOT) == 1) {
            tagged = true;
            mayTag = false;
            taggedAt = step;
        }
        if (startsTrip) {
            log(Passage.ADMITTED, step, tagged);
        }
        log(Passage.ENTERED, step, tagged);
        Phases patience = layout.patiences[step];
        Token customer = new Token(
                Activity.WAITING,
                step,
                Token.NONE,
                Token.NONE,
                patience == null ? Token.NONE : patience.draw(choices),
                kept,
                tagged);
        if (layout.shares(station) || hasFreeServer(station)) {
            serve(customer);
        } else {
            log(Passage.QUEUED, step, tagged);
            state.addLast(customer);
            if (layout.preempts[station]) {
                dispatch(station);
            }
        }
        return true;
    }

    private boolean hasFreeServer(int station) {
        return state.serversHeld(station) < layout.station(station).servers();
    }

    /** Starts or resumes a service. Patience that can never run again is forgotten, which merges states. */
    private void serve(Token customer) {
        int step = customer.step();
        int station = layout.step(step).station();
        boolean mayRun = layout.givesUpInService(step) || layout.preempts[station] || layout.shares(station);
        boolean instant = layout.kept.isInstant(step);
        Token served = new Token(
                Activity.IN_SERVICE,
                step,
                customer.phase() == Token.NONE && !instant ? layout.services[step].draw(choices) : customer.phase(),
                Token.NONE,
                mayRun ? customer.patience() : Token.NONE,
                customer.kept(),
                customer.tagged());
        state.addLast(served);
        if (instant) {
            passing.add(served);
        }
    }

    /** Ends the event, by sending on those whose service takes no time. */
    void finish() {
        for (Token next = passing.poll(); next != null; next = passing.poll()) {
            complete(state.find(next));
        }
    }

    /** Gives out the free servers, and those of customers who must give way. */
    private void dispatch(int station) {
        for (int first = state.best(station, Activity.WAITING);
                first >= 0;
                first = state.best(station, Activity.WAITING)) {
            if (hasFreeServer(station)) {
                serve(state.remove(first));
                continue;
            }
            int worst = layout.preempts[station] ? state.worst(station, Activity.IN_SERVICE) : -1;
            if (worst < 0 || state.entry(worst).rank() <= state.entry(first).rank()) {
                return;
            }
            state.addFirst(state.remove(worst).doing(Activity.WAITING, Token.NONE));
        }
    }

    /** Ends the service of a customer in a run. */
    void complete(int run) {
        Token customer = state.remove(run);
        Step step = layout.step(customer.step());
        int branch = step.service() instanceof Law.Mixture
                ? layout.services[customer.step()].branch(customer.phase())
                : choices.choose(layout.routing[customer.step()]);
        int target = step.branches().get(branch).target();
        int next = target == Branch.EXIT ? step.station() : layout.step(target).station();
        if (next != step.station() && layout.station(next).blocks() && isFull(next)) {
            state.addLast(new Token(
                    Activity.BLOCKED,
                    customer.step(),
                    Token.NONE,
                    target,
                    Token.NONE,
                    customer.kept(),
                    customer.tagged()));
        } else {
            moveOn(customer, target);
        }
    }

    /** The next in line gets the server before the customer moves, and those blocked get the room after it has moved. */
    private void moveOn(Token customer, int target) {
        int station = layout.step(customer.step()).station();
        boolean finishes = target == Branch.EXIT || layout.startsCycle(target);
        int released = finishes ? customer.kept() : customer.kept() & layout.kept.releasedAt(customer.step());
        int own = finishes ? 0 : layout.kept.bit(customer.step());
        release(released, customer.tagged());
        log(own == 0 ? Passage.COMPLETED : Passage.KEPT, customer.step(), customer.tagged());
        if (own == 0) {
            dispatch(station);
        } else {
            state.addLast(Token.keptServer(customer.step()));
        }
        if (finishes) {
            log(Passage.FINISHED, customer.step(), customer.tagged());
        }
        int kept = (customer.kept() & ~released) | own;
        int lost = target == Branch.EXIT || enter(target, finishes, kept, customer.tagged()) ? 0 : kept;
        release(lost, customer.tagged());
        unblockKeepers(released);
        unblock(station);
        unblockKeepers(lost);
    }

    /** Gives back kept servers. A chain that has forgotten a station has no token for its server. */
    private void release(int mask, boolean tagged) {
        for (int left = mask; left != 0; left &= left - 1) {
            int step = layout.kept.keepers[Integer.numberOfTrailingZeros(left)];
            int run = state.find(Token.keptServer(step));
            if (run >= 0) {
                state.remove(run);
            }
            log(Passage.COMPLETED, step, tagged);
            dispatch(layout.step(step).station());
        }
    }

    private void unblockKeepers(int mask) {
        for (int left = mask; left != 0; left &= left - 1) {
            unblock(layout.step(layout.kept.keepers[Integer.numberOfTrailingZeros(left)])
                    .station());
        }
    }

    private void unblock(int station) {
        for (int run = 0; run < state.runs() && layout.station(station).blocks(); run++) {
            Token customer = state.token(run);
            if (customer.activity() == Activity.BLOCKED
                    && layout.step(customer.detail()).station() == station) {
                if (!isFull(station)) {
                    moveOn(state.remove(run), customer.detail());
                    unblock(station);
                }
                return;
            }
        }
    }

    /** A repair goes on without the customer. */
    void giveUp(int run) {
        int station = state.entry(run).station();
        Token customer = state.remove(run);
        log(Passage.ABANDONED, customer.step(), customer.tagged());
        if (customer.activity() == Activity.IN_REPAIR) {
            state.addLast(new Token(
                    Activity.EMPTY_REPAIR, customer.step(), Token.NONE, customer.detail(), Token.NONE, 0, false));
        }
        dispatch(station);
        release(customer.kept(), customer.tagged());
        unblock(station);
        unblockKeepers(customer.kept());
    }

    void fail(int run, Phases repair) {
        state.addLast(state.remove(run).doing(Activity.IN_REPAIR, repair.draw(choices)));
    }

    void endRepair(int run) {
        int station = state.entry(run).station();
        Token repaired = state.remove(run);
        if (repaired.activity() == Activity.IN_REPAIR) {
            serve(repaired);
        }
        dispatch(station);
    }
}
