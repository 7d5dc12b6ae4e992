vpath %.cpp $(dir $(lastword $(MAKEFILE_LIST)))..

CXXFLAGS += $(shell pkg-config --cflags assimp-legacy)

describe: describe.cpp
	$(CXX) $(CXXFLAGS) $(LDFLAGS) -o $@ $< $(shell pkg-config --libs assimp-legacy)

# The linker prefers the shared library unless the archive is named.
describe-static: describe.cpp
	$(CXX) $(CXXFLAGS) $(LDFLAGS) -o $@ $< \
		$(subst -lassimp-legacy,-l:libassimp-legacy.a,$(shell pkg-config --static --libs assimp-legacy))
