# The clients with pkg-config alone. Run it from a build directory, with VPATH set to this one.
FLAGS = $(shell pkg-config --cflags --libs $(LINKING) dioid) $(LINKING)

all: client_c client_cpp

client_c: client.c
	$(CC) $< -o $@ $(FLAGS)

client_cpp: client.cpp
	$(CXX) $< -o $@ $(FLAGS)
