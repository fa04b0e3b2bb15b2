# The project's entry points. Each installs what it lacks on Debian, and says so first.

MVN := mvn --batch-mode --no-transfer-progress
PYTHON_SOURCE := $(wildcard output-schema/python/*.py scenes/blender/*.py benchmark/src/main/resources/org/shadowfarm/*/*.py)
PYTHON_TESTS := $(shell find . -name '*.py' -path '*/src/test/*')
SHELL_SCRIPTS := $(shell grep -rlE '^\#!.*\b(ba)?sh\b|^\# shellcheck shell=' shadowfarm .ci scripts slurm --exclude-dir=target --exclude='*.java')

.PHONY: demo test lint-scripts conformance format

demo:
	@scripts/install-packages demo
	@scripts/demo

test:
	@scripts/install-packages test
	$(MAKE) lint-scripts
	$(MVN) -Plint clean verify

lint-scripts:
	/usr/bin/python3 -m flake8 --max-line-length 120 $(PYTHON_SOURCE) $(PYTHON_TESTS)
	/usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir target/mypy $(PYTHON_SOURCE)
	shellcheck --external-sources $(SHELL_SCRIPTS)

# Real scenes against ground truth: make conformance SHARED=FOLDER
conformance:
	@test -d "$(SHARED)" || { echo "Name the folder of scenes and references: make conformance SHARED=FOLDER" >&2; exit 2; }
	@scripts/install-packages test
	$(MVN) verify "-Dshadowfarm.shared=$$(realpath "$(SHARED)")"

format:
	$(MVN) --quiet spotless:apply
