namespace Ackermann.Tracking;

/// <summary>
/// An extended Kalman filter on the pose and on what makes dead reckoning drift: the steering's offset and delay, the
/// wheelbase, understeer and the speed's scale. A wrong steering gain looks like a wrong wheelbase.
/// </summary>
internal sealed class PoseFilter
{
    private const int X = 0;
    private const int Y = 1;
    private const int Heading = 2;
    private const int Offset = 3;
    private const int Delay = 4;
    private const int Wheelbase = 5;
    private const int Understeer = 6;
    private const int Scale = 7;

    // A fix further than this from the estimate, in standard deviations, is an outlier.
    private const double Gate = 6;

    private readonly Matrix8 _covariance = new();
    private readonly Matrix8 _transition = new();
    private readonly Matrix8 _scratch = new();
    private readonly SteeringResponse _nominal;
    private readonly Vector8 _driftPerMetre;
    private readonly Vector8 _least;
    private readonly Vector8 _most;
    private Vector8 _state;

    public PoseFilter(SteeringResponse nominal)
    {
        _nominal = nominal;
        double length = nominal.Wheelbase;
        _state = Vector512.Create(0, 0, 0, nominal.Offset, nominal.Delay, length, nominal.Understeer, 1);

        // Standard deviations: of the nominal values, and of what a metre of travel adds. The second keeps the
        // filter learning, as load and tyres change.
        var doubt = Vector512.Create(0, 0, 0, 0.02, 0.03, 0.06 * length, 0.01, 0.01);
        var drift = Vector512.Create(2e-3, 2e-3, 5e-4, 1e-4, 1e-3, 3e-4 * length, 5e-5, 1e-4);
        _driftPerMetre = drift * drift;
        for (int i = 0; i < Matrix8.Size; i++)
        {
            _covariance[i, i] = doubt[i] * doubt[i];
        }

        const double Any = double.PositiveInfinity;
        _least = Vector512.Create(-Any, -Any, -Any, -0.3, -SteeringResponse.LongestDelay, 0.5 * length, 0, 0.5);
        _most = Vector512.Create(Any, Any, Any, 0.3, SteeringResponse.LongestDelay, 2 * length, 1, 2);
    }

    public Pose Pose => new(_state[X], _state[Y], _state[Heading]);

    public SteeringResponse Response => _nominal with
    {
        Wheelbase = _state[Wheelbase],
        Offset = _state[Offset],
        Understeer = _state[Understeer],
        Delay = _state[Delay],
    };

    /// <summary>True speed over measured speed.</summary>
    public double SpeedScale => _state[Scale];

    /// <summary>Takes a fix as the pose, and keeps what has been learnt of the vehicle.</summary>
    public void Restart(Pose fix, double positionNoise, double headingNoise)
    {
        SetPose(fix);
        for (int i = X; i <= Heading; i++)
        {
            for (int j = 0; j < Matrix8.Size; j++)
            {
                _covariance[i, j] = _covariance[j, i] = 0;
            }

            _covariance[i, i] = Math.Pow(i == Heading ? headingNoise : positionNoise, 2);
        }
    }

    /// <summary>Dead-reckons for a short time at a measured speed, and the delayed angle and its rate.</summary>
    public void Advance(double duration, double measuredSpeed, double measuredAngle, double angleRate)
    {
        SteeringResponse response = Response;
        double speed = measuredSpeed * SpeedScale;
        double distance = speed * duration;
        double curvature = response.Curvature(measuredAngle, speed);
        double wheelbase = response.WheelbaseAt(speed);
        Pose before = Pose;
        Pose after = before.Drive(distance, curvature);
        SetPose(after);

        (double dx, double dy, double turn) = (after.X - before.X, after.Y - before.Y, distance * curvature);
        double perRadian = distance * (1 + Math.Pow(curvature * wheelbase, 2)) / wheelbase;
        double perMetre = -turn / wheelbase;
        double perSecond = -perRadian * response.GainAt(measuredAngle) * angleRate;
        _transition.SetIdentity();
        (_transition[X, Heading], _transition[X, Scale]) = (-dy, dx / SpeedScale);
        (_transition[Y, Heading], _transition[Y, Scale]) = (dx, dy / SpeedScale);
        _transition[Heading] = Vector512.Create(
            0, 0, 1, perRadian, perSecond, perMetre, perMetre * speed * speed, turn / SpeedScale);

        // F P F' is F (F P)', as P is symmetric.
        _scratch.SetProduct(_transition, _covariance);
        _covariance.SetTranspose(_scratch);
        _scratch.SetProduct(_transition, _covariance);
        _covariance.CopyFrom(_scratch);
        for (int i = 0; i < Matrix8.Size; i++)
        {
            _covariance[i, i] += _driftPerMetre[i] * Math.Abs(distance);
        }
    }

    /// <summary>Blends a fix in, or returns false if it is an outlier.</summary>
    public bool Correct(Pose fix, double positionNoise, double headingNoise)
    {
        double heading = Angle.Unwrap(fix.Heading, _state[Heading]);
        if (IsOutlier(X, fix.X, positionNoise) || IsOutlier(Y, fix.Y, positionNoise)
            || IsOutlier(Heading, heading, headingNoise))
        {
            return false;
        }

        Observe(X, fix.X, positionNoise);
        Observe(Y, fix.Y, positionNoise);
        Observe(Heading, heading, headingNoise);
        _state = Vector512.Clamp(_state, _least, _most);
        return true;
    }

    private bool IsOutlier(int index, double value, double noise) =>
        Math.Abs(value - _state[index]) > Gate * Math.Sqrt(_covariance[index, index] + (noise * noise));

    private void Observe(int index, double value, double noise)
    {
        Vector8 row = _covariance[index];
        Vector8 gain = row / (row[index] + (noise * noise));
        _state += gain * (value - _state[index]);
        for (int i = 0; i < Matrix8.Size; i++)
        {
            _covariance[i] -= row * gain[i];
        }
    }

    private void SetPose(Pose pose) =>
        _state = _state.WithElement(X, pose.X).WithElement(Y, pose.Y).WithElement(Heading, pose.Heading);
}
