#include "proto/codec.h"

#include <gmock/gmock.h>

#include "tests/support/oracle.h"

namespace twobody {
namespace {

TEST(Codec, AnInstanceComesBackWithItsTies) {
  v1::Instance message;
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random, {.ties = seed % 3 * 0.3});
    EncodeInstance(instance, message);
    ASSERT_EQ(Must(DecodeInstance(message)), instance) << "seed " << seed;
    ASSERT_EQ(HasTies(message), instance.has_ties()) << "seed " << seed;
  }
}

TEST(Codec, ATieAtTheStartOfAListOrPastTheEndIsRefused) {
  Random random(1);
  for (const uint32_t place : {0, 1000}) {
    v1::Instance message;
    EncodeInstance(RandomInstance(random), message);
    v1::Instance other = message;
    message.add_tied_entries(place);
    other.add_tied_options(place);
    EXPECT_FALSE(DecodeInstance(message).ok());
    EXPECT_FALSE(DecodeInstance(other).ok());
  }
}

}  // namespace
}  // namespace twobody
