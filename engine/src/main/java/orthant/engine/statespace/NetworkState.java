package orthant.engine.statespace;

import java.util.Arrays;

/** One state of a network's chain: runs of equal tokens, line after line. Each state has one such form. */
public final class NetworkState {
    private final Tokens tokens;
    private int[] ids = new int[8];
    private int[] counts = new int[8];
    private int runs;

    NetworkState(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Returns the customers at a station. */
    public int present(int station) {
        int present = 0;
        for (int run = 0; run < runs; run++) {
            present += entry(run).placeAt() == station ? counts[run] : 0;
        }
        return present;
    }

    int serversHeld(int station) {
        int held = 0;
        for (int run = 0; run < runs; run++) {
            held += entry(run).serverAt() == station ? counts[run] : 0;
        }
        return held;
    }

    int count(int station, Token.Activity activity) {
        int count = 0;
        for (int run = 0; run < runs; run++) {
            count += is(run, station, activity) ? counts[run] : 0;
        }
        return count;
    }

    /** Returns the first run of the best priority among those doing this at a station, or -1. */
    int best(int station, Token.Activity activity) {
        int best = -1;
        for (int run = 0; run < runs; run++) {
            if (is(run, station, activity)
                    && (best < 0 || entry(run).rank() < entry(best).rank())) {
                best = run;
            }
        }
        return best;
    }

    /** Returns the last run of the worst priority among those doing this at a station, or -1. */
    int worst(int station, Token.Activity activity) {
        int worst = -1;
        for (int run = 0; run < runs; run++) {
            if (is(run, station, activity)
                    && (worst < 0 || entry(run).rank() >= entry(worst).rank())) {
                worst = run;
            }
        }
        return worst;
    }

    private boolean is(int run, int station, Token.Activity activity) {
        Tokens.Entry entry = entry(run);
        return entry.station() == station && entry.token().activity() == activity;
    }

    /** Returns the first run of a token, or -1. */
    int find(Token token) {
        int id = tokens.of(token).id();
        for (int run = 0; run < runs; run++) {
            if (ids[run] == id) {
                return run;
            }
        }
        return -1;
    }

    /** Returns the run of the tagged customer, or -1. */
    int tagged() {
        int run = runs - 1;
        while (run >= 0 && !token(run).tagged()) {
            run--;
        }
        return run;
    }

    int runs() {
        return runs;
    }

    int id(int run) {
        return ids[run];
    }

    int length(int run) {
        return counts[run];
    }

    Tokens.Entry entry(int run) {
        return tokens.get(ids[run]);
    }

    Token token(int run) {
        return entry(run).token();
    }

    void addLast(Token token) {
        Tokens.Entry entry = tokens.of(token);
        insert(endOfLine(entry.line()), entry.id(), 1);
    }

    void addFirst(Token token) {
        Tokens.Entry entry = tokens.of(token);
        insert(endOfLine(entry.line() - 1), entry.id(), 1);
    }

    private int endOfLine(int line) {
        int run = runs;
        while (run > 0 && entry(run - 1).line() > line) {
            run--;
        }
        return run;
    }

    /** Takes out one token of a run, and returns it. */
    Token remove(int run) {
        Token token = token(run);
        if (--counts[run] == 0) {
            close(run);
            if (run > 0 && run < runs && ids[run - 1] == ids[run]) {
                counts[run - 1] += counts[run];
                close(run);
            }
        }
        return token;
    }

    /** Tells whether a token that replaces one of this run stays in its line, so that its place in the run matters. */
    boolean keepsPlace(int run, Token next) {
        return tokens.of(next).line() == entry(run).line();
    }

    /** Replaces the token at a place in its run. One that changes line goes to the end of its new one. */
    void replace(int run, int place, Token next) {
        if (!keepsPlace(run, next)) {
            remove(run);
            addLast(next);
            return;
        }
        int behind = counts[run] - place - 1;
        if (behind > 0) {
            counts[run] -= behind;
            open(run + 1, ids[run], behind);
        }
        insert(run + 1, tokens.of(next).id(), 1);
        remove(run);
    }

    void copy(NetworkState other) {
        if (ids.length < other.runs) {
            ids = new int[other.ids.length];
            counts = new int[other.ids.length];
        }
        runs = other.runs;
        System.arraycopy(other.ids, 0, ids, 0, runs);
        System.arraycopy(other.counts, 0, counts, 0, runs);
    }

    void clear() {
        runs = 0;
    }

    void append(int id, int count) {
        open(runs, id, count);
    }

    private void insert(int run, int id, int count) {
        if (run > 0 && ids[run - 1] == id) {
            counts[run - 1] += count;
        } else if (run < runs && ids[run] == id) {
            counts[run] += count;
        } else {
            open(run, id, count);
        }
    }

    private void open(int run, int id, int count) {
        if (runs == ids.length) {
            ids = Arrays.copyOf(ids, 2 * runs);
            counts = Arrays.copyOf(counts, 2 * runs);
        }
        for (int later = runs++; later > run; later--) {
            ids[later] = ids[later - 1];
            counts[later] = counts[later - 1];
        }
        ids[run] = id;
        counts[run] = count;
    }

    private void close(int run) {
        runs--;
        for (int later = run; later < runs; later++) {
            ids[later] = ids[later + 1];
            counts[later] = counts[later + 1];
        }
    }
}
