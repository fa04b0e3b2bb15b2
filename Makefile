# The project's entry points. Each installs what it lacks on Debian, and says so first.

MVN := mvn --batch-mode --no-transfer-progress
PYTHON_SOURCE := $(wildcard scripts/*.py output-schema/python/*.py scenes/blender/*.py benchmark/src/main/resources/org/shadowfarm/*/*.py)
PYTHON_TESTS := $(shell find . -name '*.py' -path '*/src/test/*')
SHELL_SCRIPTS := $(shell grep -rlE '^\#!.*\b(ba)?sh\b|^\# shellcheck shell=' shadowfarm .ci scripts packaging slurm --exclude-dir=target --exclude='*.java')

VERSION := $(shell sed -n 's:^  <version>\(.*\)</version>:\1:p' pom.xml)
PACKAGE := shadowfarm-$(VERSION)

.PHONY: demo test test-java lint-scripts conformance study dist format

demo:
	@scripts/install-packages demo
	@scripts/demo

test:
	@scripts/install-packages test
	$(MAKE) --jobs=2 lint-scripts test-java
	packaging/assemble target/$(PACKAGE)
	scripts/test-tutorial target/$(PACKAGE)

test-java:
	$(MVN) -Plint,licences clean verify

# mypy keeps no cache: in target/ it would race with the "mvn clean" that runs beside it.
lint-scripts:
	/usr/bin/python3 -m flake8 --max-line-length 120 $(PYTHON_SOURCE) $(PYTHON_TESTS)
	/usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir /dev/null $(PYTHON_SOURCE)
	shellcheck --external-sources $(SHELL_SCRIPTS)
	NODE_PATH=/usr/share/nodejs eslint --format unix analysis/src/main/resources

# Real scenes against ground truth: make conformance SHARED=FOLDER
conformance:
	@test -d "$(SHARED)" || { echo "Name the folder of scenes and references: make conformance SHARED=FOLDER" >&2; exit 2; }
	@scripts/install-packages test
	$(MVN) verify "-Dshadowfarm.shared=$$(realpath "$(SHARED)")"

# The study of docs/results.md: make study SCENES=FOLDER
study:
	@test -d "$(SCENES)" || { echo "Name the folder of the three scenes: make study SCENES=FOLDER" >&2; exit 2; }
	@scripts/install-packages study
	scripts/study "$(SCENES)" out/study

dist:
	@scripts/install-packages dist
	$(MVN) --quiet -Plicences -DskipTests package
	rm -rf target/$(PACKAGE)
	packaging/assemble target/$(PACKAGE)
	tar --directory target --owner 0 --group 0 -czf target/$(PACKAGE)-linux-$$(uname -m).tar.gz $(PACKAGE)
	@echo "The package is target/$(PACKAGE)-linux-$$(uname -m).tar.gz"

format:
	$(MVN) --quiet spotless:apply
