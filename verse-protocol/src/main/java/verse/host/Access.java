package verse.host;

/** What a login is allowed. */
enum Access {
    NONE,
    /** May subscribe, and change its own avatar. */
    READ,
    WRITE
}
