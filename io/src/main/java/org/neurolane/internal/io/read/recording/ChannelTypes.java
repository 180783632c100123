package org.neurolane.internal.io.read.recording;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.neurolane.ChannelType;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.TenFive;
import org.neurolane.internal.engine.data.Text;

/** Channel types from the words that files have for them. {@code UNKNOWN} stands for a word that tells nothing. */
public final class ChannelTypes {
    /** As BIDS, FieldTrip, EEGLAB, Brainstorm and MNE spell them, in lower case and without punctuation. */
    private static final Map<ChannelType, Pattern> WORDS = new EnumMap<>(
            Map.ofEntries(
                    words(ChannelType.EEG, "eeg|csd"),
                    words(ChannelType.MAG, "mag|meg(mag|grad|axial|gradaxial)?"),
                    words(ChannelType.GRAD, "grad|meg(planar|gradplanar|combined)"),
                    words(ChannelType.ECOG, "ecog"),
                    words(ChannelType.SEEG, "seeg"),
                    words(ChannelType.DBS, "dbs"),
                    words(ChannelType.REF_MEG, "ref(meg|mag|grad|planar)|megref.*"),
                    words(ChannelType.EOG, "[hv]?eog"),
                    words(ChannelType.ECG, "e[ck]g"),
                    words(ChannelType.EMG, "emg"),
                    words(ChannelType.STIM, "stim|trig|(digital|analog)?trigger.*|status|markers?"),
                    words(
                            ChannelType.MISC,
                            "(misc|aux|eye|gaze|pupil|resp|temperature|accel|gyro|headloc).*|.*gsr.*|(meg)?other|ref|temp|eda|ppg"
                                    + "|bio|mcg|erg|sao2|audio|sound|light|event|pd|(sys)?clock|adc|dac|hlu|fiterr|chpi|ias|syst|exci")));

    /** What people write into a type's field for electrodes of any kind. */
    private static final Pattern VAGUE =
            Pattern.compile("\\d*|na|none|unknown|.*(eeg|electrode).*|scalp|bipolar|lfp|depth|grid|strip");

    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");
    private static final Pattern NEUROMAG_PLANAR = Pattern.compile("MEG ?\\d{3}[23]");

    private ChannelTypes() {}

    private static Map.Entry<ChannelType, Pattern> words(ChannelType type, String pattern) {
        return Map.entry(type, Pattern.compile(pattern));
    }

    private static String plain(String word) {
        return PUNCTUATION.matcher(word.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The type of a word that is in common use. */
    public static ChannelType of(String word, String name) {
        String plain = plain(word);
        if (plain.isEmpty()) {
            return ChannelType.UNKNOWN;
        } else if ((plain.equals("meg") || plain.equals("meggrad"))
                && NEUROMAG_PLANAR.matcher(name).matches()) {
            return ChannelType.GRAD;
        }
        return WORDS.entrySet().stream()
                .filter(type -> type.getValue().matcher(plain).matches())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(ChannelType.UNKNOWN);
    }

    /** The types that one source gives. Where it says which channels record the brain, a strange word means another kind. */
    public static List<ChannelType> of(List<String> words, List<String> names) {
        List<ChannelType> known = Each.list(names.size(), i -> of(words.get(i), names.get(i)));
        boolean marksBrain = known.stream().anyMatch(type -> type != ChannelType.UNKNOWN && type.isData());
        return Each.list(
                names.size(),
                i -> marksBrain && isStrange(words.get(i)) && TenFive.position(names.get(i)) == null
                        ? ChannelType.MISC
                        : known.get(i));
    }

    private static boolean isStrange(String word) {
        return of(word, "") == ChannelType.UNKNOWN
                && !VAGUE.matcher(plain(word)).matches();
    }

    /** The more specific of two sources' types; the second where they are on a par. */
    public static ChannelType moreSpecific(ChannelType first, ChannelType second) {
        boolean firstSaysMore = switch (second) {
            case UNKNOWN -> true;
            case EEG -> first != ChannelType.UNKNOWN;
            case MISC -> !first.isData();
            // MEG and MEGGRAD, which count as MAG, are also written for these.
            case MAG -> first == ChannelType.GRAD || first == ChannelType.REF_MEG;
            default -> false;
        };
        return firstSaysMore ? first : second;
    }

    /** A channel's type. Importers call every channel EEG, so a name such as VEOG counts for more than that. */
    public static ChannelType decide(String name, ChannelType stated, ChannelType usual) {
        return switch (stated) {
            case UNKNOWN -> ChannelNames.guess(name, usual);
            case EEG -> ChannelNames.guess(name, stated);
            default -> stated;
        };
    }

    /** The type's name, or the file's word where {@link ChannelType} has none for it. */
    static String spelling(ChannelType type, String word) {
        boolean finer = (type == ChannelType.MISC || type == ChannelType.UNKNOWN)
                && (isStrange(word) || of(word, "") == type)
                && !VAGUE.matcher(plain(word)).matches();
        return finer ? word.strip().toLowerCase(Locale.ROOT) : Text.spelling(type);
    }
}
