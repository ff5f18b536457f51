cdef enum:
    HOPELESS = 960  # 60 nats
    NEAR_MISSES = 4
    NAME = 512  # model/lexicon.py

cdef struct Beam:  # these three mirror the classes in suggest/candidates.py and weights.py
    int searched
    int width
    int margin
    int filtered
    int aligned

cdef struct Limits:
    int kept
    Beam letters
    Beam sounds
    int easy
    int pronunciations
    int rescored

cdef struct Weights:
    double letters
    double letters_each
    double sounds
    double sounds_alike
    double rarity
    double grade
    double stray_letters

ctypedef Limits* LimitsPointer
ctypedef Weights* WeightsPointer
