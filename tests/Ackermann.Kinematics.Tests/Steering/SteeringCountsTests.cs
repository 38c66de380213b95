namespace Ackermann.Kinematics.Tests;

public class SteeringCountsTests
{
    private const double Lock = Tug.MaxSteeringAngle;

    [Theory]
    [InlineData(0, 0), InlineData(0.1, -11), InlineData(-0.5, 54), InlineData(Lock, -95), InlineData(-Lock, 95)]
    [InlineData(0.9, -95), InlineData(double.MaxValue, -95), InlineData(double.MinValue, 95)]
    public void Left_is_negative_when_inverted_and_the_lock_is_95(double angle, int counts)
    {
        Assert.Equal(counts, SteeringCounts.FromAngle(angle, Lock, inverted: true));
        Assert.Equal(-counts, SteeringCounts.FromAngle(angle, Lock, inverted: false));
    }

    [Theory, InlineData(0.4999, 0), InlineData(0.5, 1), InlineData(2.5, 3), InlineData(94.5, 95), InlineData(95.5, 95)]
    public void Halves_round_away_from_zero(double exact, int counts)
    {
        // A lock of 95/128 rad makes a count exact in binary.
        Assert.Equal(counts, SteeringCounts.FromAngle(exact / 128, 95.0 / 128, inverted: false));
        Assert.Equal(-counts, SteeringCounts.FromAngle(-exact / 128, 95.0 / 128, inverted: false));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void Every_count_survives_the_round_trip(bool inverted) => Assert.All(Enumerable.Range(-95, 191), counts =>
        Assert.Equal(counts, SteeringCounts.FromAngle(SteeringCounts.ToAngle(counts, Lock, inverted), Lock, inverted)));

    [Fact]
    public void Feedback_is_exact_at_the_lock_unlimited_beyond_it_and_unsigned_at_the_centre()
    {
        Assert.Equal(Lock, SteeringCounts.ToAngle(-95, Lock, inverted: true));
        Assert.Equal(2 * Lock, SteeringCounts.ToAngle(190, Lock, inverted: false));
        Assert.False(double.IsNegative(SteeringCounts.ToAngle(0, Lock, inverted: true)));
    }

    [Fact]
    public void Bad_input_never_gives_the_lock()
    {
        Assert.All(NonFinite, angle => Assert.Equal(0, SteeringCounts.FromAngle(angle, Lock, true)));
        Assert.All([0, -1, .. NonFinite], badLock =>
        {
            Assert.Equal(0, SteeringCounts.FromAngle(0.5, badLock, true));
            Assert.Equal(double.NaN, SteeringCounts.ToAngle(50, badLock, true));
        });
    }
}
