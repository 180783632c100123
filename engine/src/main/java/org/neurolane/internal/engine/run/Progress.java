package org.neurolane.internal.engine.run;

/** Hears how far an analysis is. Calls may come from any thread. */
public interface Progress {
    Progress NONE = new Progress() {
        @Override
        public void begin(String stage, long steps) {}

        @Override
        public void advance(long steps) {}
    };

    /** Starts a stage, which ends the one before. */
    void begin(String stage, long steps);

    void advance(long steps);
}
