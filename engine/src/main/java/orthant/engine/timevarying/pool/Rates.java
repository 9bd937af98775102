package orthant.engine.timevarying.pool;

/**
 * A pool in one piece of time. Customers stand in places from 1, in order of arrival, and those up to the number of
 * servers are in service. Place 0 is that of anybody whose server has gone off duty and is finishing.
 *
 * @param service the rate at which a busy server completes
 * @param ownService the same for a service that starts in this piece. It differs only where the mean varies
 * @param patience the rate at which one who waits gives up
 * @param patienceInService the same for one in service
 */
record Rates(
        double arrival,
        int servers,
        double service,
        double ownService,
        double patience,
        double patienceInService,
        int capacity) {

    /** A probability this small, at either end of a law, is dropped. */
    static final double NEGLIGIBLE = 1e-16;

    /** Returns the rate at which one of the first so many customers leaves. */
    double departures(int present) {
        return Math.min(present, servers) * (service + patienceInService) + Math.max(0, present - servers) * patience;
    }

    /** Returns the rate at which the customer at a place moves up. */
    double advance(int place) {
        return departures(Math.max(0, place - 1));
    }

    /** Returns the rate at which the customer at a place leaves. */
    double exit(int place) {
        return place <= servers ? ownService + patienceInService : patience;
    }

    /** Returns the places that arrivals take, from the numbers that they find. */
    Band admitted(Band found) {
        return found.upTo(capacity - 1).shifted(1);
    }

    Rates withService(double rate) {
        return new Rates(arrival, servers, rate, ownService, patience, patienceInService, capacity);
    }

    Rates withOwnService(double rate) {
        return new Rates(arrival, servers, service, rate, patience, patienceInService, capacity);
    }

    /** Returns the forward equations of the number present. */
    Generator ofNumber() {
        return new Generator(
                n -> arrival,
                n -> (n < capacity ? arrival : 0) + departures(n),
                n -> departures(n + 1),
                0,
                capacity,
                NEGLIGIBLE);
    }

    /** Returns the forward equations of one customer's place while it waits, for places up to the highest. */
    Generator ofWaiting(int highest) {
        return new Generator(i -> 0, i -> exit(i) + advance(i), i -> advance(i + 1), servers + 1, highest, NEGLIGIBLE);
    }

    /** Returns the forward equations of one customer's place until it leaves. The floor stands for all below it. */
    Generator ofStaying(int floor, int highest) {
        return new Generator(
                i -> 0, i -> exit(i) + (i > floor ? advance(i) : 0), i -> advance(i + 1), floor, highest, NEGLIGIBLE);
    }

    /** Returns the backward equations of a function of one customer's place. */
    Generator backwards(int lowest, int highest, double negligible) {
        return new Generator(this::advance, i -> exit(i) + advance(i), i -> 0, lowest, highest, negligible);
    }
}
