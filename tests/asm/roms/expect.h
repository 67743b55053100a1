/* Notes the first line of a test ROM that goes wrong, for the test to read. */
unsigned failed_line;
unsigned char finished;

#define EXPECT(condition) \
    if (!(condition) && failed_line == 0) failed_line = __LINE__
