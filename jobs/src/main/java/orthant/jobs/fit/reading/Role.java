package orthant.jobs.fit.reading;

import java.util.List;
import java.util.Locale;
import orthant.jobs.io.Heading;

/** What a column of a log can be, with the headings that name it, the likeliest first. */
enum Role {
    CASE("case caseconceptname patient customer job lot order ticket request call trace entity id"),
    STATION("station activity conceptname stage step queue node department location resource task operation handling"
            + " skill workstation eventname event"),
    ARRIVAL(
            "arrival arrive arrived arrivals queued enqueued enqueue enable enabled enablement offered queuestart qstart"
                    + " queueentry waitstart"),
    START("start started servicestart begin began serstart answer answered connected"),
    END("end ended serviceend finish finished complete completed completion departure depart departed serexit"),
    LEFT("queueexit qexit queueend abandon abandoned"),
    TIME("timetimestamp timestamp datetime time eventtime eventtimestamp"),
    LIFECYCLE("lifecycletransition lifecycle"),
    RESOURCE("orgresource resource employee agent server staff operator worker"),
    CLASS("class customerclass caseclass patientclass jobclass casetype customertype patienttype"),
    DATE("date day");

    static final List<Role> TIMES = List.of(ARRIVAL, START, END, LEFT, TIME);

    /** What a prefix, as in call_ended, adds to a rank. */
    private static final int PREFIXED = 100;

    private final String headings;

    Role(String headings) {
        this.headings = headings;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns how well a heading fits, from 0 for the role's own word; -1 if it does not. */
    int rank(String heading) {
        String key = Heading.of(heading).key();
        int whole = rankOfKey(key);
        if (whole >= 0 || !TIMES.contains(this)) {
            return whole;
        }
        int rest = rankOfKey(key.replaceFirst("^(call|task|activity|job|visit|time|date)", ""));
        return rest < 0 ? -1 : PREFIXED + rest;
    }

    private int rankOfKey(String key) {
        List<String> words = List.of(headings.split(" "));
        String suffixes = switch (this) {
            case CASE -> "(id|no|number)$";
            case ARRIVAL, START, END, LEFT -> "(timestamp|datetime|time|date|ts|at)$";
            default -> "(name|id)$";
        };
        int shortened = words.indexOf(key.replaceAll(suffixes, ""));
        return words.contains(key) ? 2 * words.indexOf(key) : shortened < 0 ? -1 : 2 * shortened + 1;
    }
}
