# make install [PREFIX=/usr/local] [DESTDIR=],  make uninstall,  make deb
PREFIX ?= /usr/local
.PHONY: install uninstall deb

install: all
	@assets/packaging/install '$(BUILD)/dvemu' '$(DESTDIR)$(PREFIX)'

uninstall:
	@assets/packaging/install --remove '$(DESTDIR)$(PREFIX)'

deb: all
	@.ci/install package
	@assets/packaging/make-deb '$(BUILD)'
