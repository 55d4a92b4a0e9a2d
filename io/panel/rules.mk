# libfdt has no pkg-config file on Debian 12.
LDLIBS += -lfdt
