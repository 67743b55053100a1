# The same build as CMakeLists.txt, in plain calls: make, make check, make play.
# MMC3KIT is where the kit is installed; by default, the one whose chrpack is on the PATH.

MMC3KIT ?= $(shell dirname "$$(command -v chrpack)")/..
CHRPACK ?= $(MMC3KIT)/bin/chrpack
NESINSPECT ?= $(MMC3KIT)/bin/nesinspect
RUNTIME ?= $(MMC3KIT)/share/mmc3kit/asm

NAME = starter
SOURCES = $(wildcard src/*.s)
C_SOURCES = $(wildcard src/*.c)
SPRITE_HEIGHT = 16
SETTINGS = -D MMC3_PRG_KB=32 -D MMC3_CHR_KB=32 -D MMC3_PRG_RAM=1 -D MMC3_MAX_ENTITIES=32 \
	-D MMC3_SPRITE_HEIGHT=$(SPRITE_HEIGHT) $(if $(C_SOURCES),-D MMC3_C=1)

CA65 = ca65 -g $(SETTINGS) -I "$(RUNTIME)/include" -I build --bin-include-dir build
C_OPTIONS = -g -t none -Oirs $(SETTINGS) -I "$(RUNTIME)/include" -I build
OBJECTS = $(SOURCES:src/%.s=build/game/%.o) $(C_SOURCES:src/%.c=build/game/%.c.o) \
	build/banks.o build/chr.o

.PHONY: all check play clean
.DELETE_ON_ERROR:

all: build/$(NAME).nes

build/$(NAME).nes: $(OBJECTS) build/mmc3.lib
	ld65 -C "$(RUNTIME)/cfg/mmc3.cfg" -o $@ --dbgfile build/$(NAME).dbg $^ \
		$(if $(C_SOURCES),none.lib build/mmc3.lib)
	$(if $(C_SOURCES),"$(NESINSPECT)" types $@ --quiet -- $(C_OPTIONS))
	cp build/banks.layout.json build/$(NAME).layout.json

# Also writes banks.s, banks.inc, banks.h and banks.layout.json.
build/banks.chr: Makefile
	mkdir -p build
	"$(CHRPACK)" sprites -o $@ --sprite-size 8x$(SPRITE_HEIGHT) --depfile build/banks.d

build/game/%.o: src/%.s build/banks.chr
	mkdir -p build/game
	$(CA65) --create-dep $(@:.o=.d) -o $@ $<

build/game/%.c.o: src/%.c build/banks.chr
	mkdir -p build/game
	cc65 $(C_OPTIONS) --create-dep $(@:.o=.d) --dep-target $@ -o $(@:.o=.s) $<
	$(CA65) -o $@ $(@:.o=.s)

build/banks.o: build/banks.chr
	$(CA65) -o $@ build/banks.s

build/chr.o: build/banks.chr
	$(CA65) -o $@ "$(RUNTIME)/chr.s"

# An archive, so that ld65 takes only the modules in use.
build/mmc3.lib: Makefile
	rm -rf $@ build/runtime
	mkdir -p build/runtime
	for module in "$(RUNTIME)"/src/*.s; do \
		$(CA65) -o "build/runtime/$$(basename "$$module" .s).o" "$$module" || exit 1; \
	done
	ar65 r $@ build/runtime/*.o

check: all
	"$(NESINSPECT)" check build/$(NAME).nes --input $(NAME).input --strict --html build/$(NAME).html

play: all
	"$(NESINSPECT)" build/$(NAME).nes

clean:
	rm -rf build

-include $(wildcard build/*.d build/game/*.d)
