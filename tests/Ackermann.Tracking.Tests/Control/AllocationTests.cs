using static Ackermann.Tracking.Tests.Shapes;

namespace Ackermann.Tracking.Tests;

// Runs alone, as a collection that another test starts can add to this thread's count.
[CollectionDefinition(nameof(AllocationTests), DisableParallelization = true)]
[Collection(nameof(AllocationTests))]
public class AllocationTests
{
    [Fact]
    public void The_localizer_and_the_follower_allocate_nothing_in_a_step()
    {
        Route route = Arcs(0.2, (8, 0), (5, 5), (-6, 0)).Plan();
        var follower = new PathFollower(route);
        var localizer = new Localizer(new SteeringResponse(3.15), 0.02, 0.0035);
        var tug = new IdealTug(new Pose(0, 1, 0));
        long allocated = 0;
        GC.Collect();
        while (follower.Phase != FollowerPhase.Arrived && tug.State.Time < 60)
        {
            VehicleState now = tug.State;
            long before = GC.GetAllocatedBytesForCurrentThread();
            localizer.AddSpeed(now.Time, now.Speed);
            localizer.AddSteering(now.Time, now.SteeringAngle);
            localizer.AddFix(now.Time, now.Pose);
            now = now with { Pose = localizer.PoseAt(now.Time).Value };
            DriveCommand command = follower.Step(now.Time, now, localizer.Response);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
            tug.Apply(command.SteeringAngle, command.Speed);
        }

        Assert.Equal((FollowerPhase.Arrived, 0), (follower.Phase, allocated));
    }
}
