package orthant.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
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
    private boolean mayTag;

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

    private void log(Passage passage, int step, boolean tagged) {
        if (passages.size() == steps.length) {
            steps = Arrays.copyOf(steps, 2 * steps.length);
        }
        steps[passages.size()] = step;
        passages.add(passage);
        if (tagged) {
            ofTagged.add(passage);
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
                    enter(entry.step(), true, false);
                }
            }
        }
    }

    boolean isFull(int station) {
        int capacity = layout.station(station).capacity();
        return capacity != Station.UNLIMITED && state.present(station) >= capacity;
    }

    void enter(int step, boolean startsTrip, boolean alreadyTagged) {
        int station = layout.step(step).station();
        if (isFull(station)) {
            log(startsTrip ? Passage.REFUSED : Passage.DROPPED, step, alreadyTagged);
            return;
        }
        if (!startsTrip && !alreadyTagged && !layout.isClosed(step) && cut.excludes(state, station)) {
            log(Passage.CUT, step, false);
            return;
        }
        boolean tagged = alreadyTagged;
        if (mayTag && choices.choose(TAG_OR_NOT) == 1) {
            tagged = true;
            mayTag = false;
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
    }

    private boolean hasFreeServer(int station) {
        return state.serversHeld(station) < layout.station(station).servers();
    }

    /** Starts or resumes a service. Patience that can never run again is forgotten, which merges states. */
    private void serve(Token customer) {
        int step = customer.step();
        int station = layout.step(step).station();
        boolean mayRun = layout.givesUpInService(step) || layout.preempts[station] || layout.shares(station);
        state.addLast(new Token(
                Activity.IN_SERVICE,
                step,
                customer.phase() == Token.NONE ? layout.services[step].draw(choices) : customer.phase(),
                Token.NONE,
                mayRun ? customer.patience() : Token.NONE,
                customer.tagged()));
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
            state.addLast(
                    new Token(Activity.BLOCKED, customer.step(), Token.NONE, target, Token.NONE, customer.tagged()));
        } else {
            moveOn(customer, target);
        }
    }

    /** The next in line gets the server before the customer moves, and those blocked get the room after it has moved. */
    private void moveOn(Token customer, int target) {
        int station = layout.step(customer.step()).station();
        log(Passage.COMPLETED, customer.step(), customer.tagged());
        dispatch(station);
        boolean finishes = target == Branch.EXIT || layout.startsCycle(target);
        if (finishes) {
            log(Passage.FINISHED, customer.step(), customer.tagged());
        }
        if (target != Branch.EXIT) {
            enter(target, finishes, customer.tagged());
        }
        unblock(station);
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
                    Activity.EMPTY_REPAIR, customer.step(), Token.NONE, customer.detail(), Token.NONE, false));
        }
        dispatch(station);
        unblock(station);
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
