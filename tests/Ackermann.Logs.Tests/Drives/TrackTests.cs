using System.Numerics;
using Ackermann.Logs.Drives;

namespace Ackermann.Logs.Tests.Drives;

public class TrackTests
{
    [Fact]
    public void One_pass_gives_what_each_time_alone_does_also_at_repeated_times_and_beyond_the_ends()
    {
        double[] logged = [1, 2, 2, 2.5, 3, 7];
        var track = new Track([.. logged.Select((time, i) => new TrackPoint(time, new Complex(i, -i), i, i * i, i))]);
        double[] times = [0, 1, 1.5, 2, 2, 2.25, 5, 7, 9];

        Assert.Equal(times.Select(track.At), track.Along(times));
    }
}
