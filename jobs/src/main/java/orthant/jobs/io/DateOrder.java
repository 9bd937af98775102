package orthant.jobs.io;

import java.util.Locale;

/** How to read 01/02/03. */
public enum DateOrder {
    DMY,
    MDY,
    YMD;

    /** Returns the value of {@code --dates} that asks for it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
