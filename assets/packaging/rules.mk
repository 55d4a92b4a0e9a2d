# make install [PREFIX=/usr/local] [LIBDIR=lib] [DESTDIR=],  make uninstall,  make deb
PREFIX ?= /usr/local
LIBDIR ?= lib
.PHONY: install uninstall deb

install: all library
	@assets/packaging/install '$(BUILD)' '$(DESTDIR)$(PREFIX)' '$(LIBDIR)'
	@if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then ldconfig; fi

uninstall:
	@assets/packaging/install --remove '$(DESTDIR)$(PREFIX)'

deb: all library
	@.ci/install package
	@assets/packaging/make-deb '$(BUILD)'
