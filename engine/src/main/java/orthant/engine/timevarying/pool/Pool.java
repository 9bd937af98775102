package orthant.engine.timevarying.pool;

import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.frame.Piece;
import orthant.engine.timevarying.frame.Timeline;

/**
 * A pool's rates in each piece of its timeline, and what a change of shift does.
 *
 * @param finishes whether a server who goes off duty finishes its customer
 */
record Pool(Station station, Timeline timeline, List<Rates> rates, boolean finishes) {

    static Pool of(Network network, Timeline coarse) {
        Step step = network.steps().get(0);
        Station station = network.stationOf(step);
        Timeline timeline = Piece.varies(step) ? ServiceBlend.refined(coarse, step) : coarse;
        Patience patience = step.patience();
        double givingUp = patience == null ? 0 : 1 / patience.law().mean();
        List<Rates> own = timeline.pieces().stream()
                .map(piece -> {
                    double service = 1 / (step.service().mean() * piece.serviceFactor(step));
                    return new Rates(
                            network.sources().stream().mapToDouble(piece::rate).sum(),
                            piece.servers(station),
                            service,
                            service,
                            givingUp,
                            patience != null && patience.inService() ? givingUp : 0,
                            station.capacity());
                })
                .toList();
        Pool pool = new Pool(
                station, timeline, Piece.varies(step) ? ServiceBlend.of(timeline, own) : own, Piece.finishes(station));
        pool.checkStable();
        return pool;
    }

    /** Under a long queue every server is busy, and each who finishes after its shift takes one more customer away. */
    private void checkStable() {
        if (!timeline.isPeriodic() || hasPatience() || station.capacity() != Station.UNLIMITED) {
            return;
        }
        double arriving = 0;
        double leaving = 0;
        for (int piece = 0; piece < rates.size(); piece++) {
            arriving += rates(piece).arrival() * length(piece);
            leaving += rates(piece).servers() * rates(piece).service() * length(piece) + (finishes ? fall(piece) : 0);
        }
        if (arriving >= leaving * (1 - 1e-12)) {
            throw Effort.Stop.growing(station, Math.max(0, arriving - leaving));
        }
    }

    Rates rates(int piece) {
        return rates.get(piece);
    }

    double length(int piece) {
        return timeline.piece(piece).length();
    }

    /** Returns how many servers go off duty at the end of a piece. */
    int fall(int piece) {
        return Math.max(0, rates(piece).servers() - rates(timeline.next(piece)).servers());
    }

    boolean hasFalls() {
        return IntStream.range(0, rates.size()).anyMatch(piece -> fall(piece) > 0);
    }

    boolean interrupts() {
        return !finishes && hasFalls();
    }

    boolean hasOvertime() {
        return finishes && hasFalls();
    }

    boolean hasPatience() {
        return rates(0).patience() > 0;
    }

    /** Returns the law of the number present just after a piece, without those whom leaving servers finish. */
    Band numberAfter(int piece, Band law) {
        int servers = rates(piece).servers();
        int staying = servers - fall(piece);
        return finishes && staying < servers
                ? law.upTo(staying)
                        .plus(law.above(staying).upTo(servers).sum(), Band.point(staying))
                        .plus(1, law.above(servers).shifted(staying - servers))
                : law;
    }

    /** Returns the place, just after a piece, of the customer who ends it at the given one. */
    int placeAfter(int piece, int place) {
        if (!finishes || fall(piece) == 0) {
            return place;
        }
        return place <= rates(piece).servers() ? 0 : place - fall(piece);
    }

    /** Does {@link #placeAfter} to a law of places. */
    Band placesAfter(int piece, Band places) {
        int servers = rates(piece).servers();
        return finishes && fall(piece) > 0
                ? places.above(servers)
                        .shifted(-fall(piece))
                        .plus(places.upTo(servers).sum(), Band.point(0))
                : places;
    }
}
