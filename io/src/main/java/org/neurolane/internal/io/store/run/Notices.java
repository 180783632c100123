package org.neurolane.internal.io.store.run;

/** Hears what a run has to say besides its progress. */
public interface Notices {
    Notices NONE = new Notices() {
        @Override
        public void note(String message) {}

        @Override
        public void warn(String warning) {}
    };

    void note(String message);

    /** May be called more than once with the same warning. */
    void warn(String warning);
}
