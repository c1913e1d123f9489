using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using static FarmTwin.Core.Predictive.ControlModel;

namespace FarmTwin.Core.Predictive;

/// <summary>What predictive control makes of the turbine at one instant.</summary>
/// <param name="IsEngaged">If not, the baseline controller has the turbine.</param>
internal readonly record struct PredictiveStatus(bool IsEngaged, double WindMs, double HealthWeight);

/// <summary>
/// Health-aware model predictive control (Sánchez Sardi 2017, chapter 6). It has the turbine at full load, and leaves
/// partial load, starts and stops to the baseline controller.
/// </summary>
internal sealed class PredictiveController : IController
{
    /// <summary>It does not take over a turbine that runs below this share of its speed.</summary>
    private const double EngagingSpeedShare = 0.9;

    /// <summary>How long the baseline controller keeps the turbine after a solve has failed.</summary>
    private const double RestSeconds = 5;

    private readonly ScheduledModel _schedule;
    private readonly ControlModel _model;
    private readonly ControlLimits _limits;
    private readonly HealthTerm _health;
    private readonly HealthGovernor _governor;
    private readonly Planner _planner;
    private readonly HandOver _baseline;
    private (StateEstimator Estimator, Targets Targets)? _estimation;
    private (double PitchRad, double TorqueNm) _commands;
    private (double PitchRad, double TorqueNm) _sums;

    /// <summary>The model's rotor is rigid, and a plan that answered the drive train's ringing would feed it.</summary>
    private Notch _withoutRinging;
    private Move? _move;
    private double _restingSeconds;
    private long _steps;

    /// <param name="mostIterations">Of the solver, in one step.</param>
    public PredictiveController(
        TurbineDesign design, IController baseline, ControllerKind kind, HealthGoal goal, int mostIterations)
    {
        var surrogates = Surrogates.Of(design);
        _schedule = ScheduledModel.Of(design);
        _model = _schedule.Model;
        _limits = _schedule.Limits;
        _health = new(design, kind == ControllerKind.MpcDamage ? surrogates.MomentKnm : surrogates.LifeCycles);
        _governor = new(design, kind, goal);
        _planner = new(_schedule, mostIterations);
        _baseline = new(design, _limits, baseline);
        _withoutRinging = new(design.DriveTrainFrequencyRadS() * design.StepSeconds, damping: 0.4);
    }

    public PredictiveStatus Status => new(_move is not null, Estimation.Estimator.Point[RotorWind], _governor.Weight);

    /// <summary>As <see cref="HealthGovernor.Worn"/>.</summary>
    public double? Worn => _governor.Worn;

    public int FailedSolves { get; private set; }

    private (StateEstimator Estimator, Targets Targets) Estimation =>
        _estimation ?? throw new InvalidOperationException("The controller has not settled.");

    public void Settle(SetPoints<OneLane> wanted, double speedRadS, double pitchRad)
    {
        _commands = (pitchRad, new TorqueLaw<OneLane>(_model.Design).TorqueNm(wanted, speedRadS, pitchRad));
        var estimator = new StateEstimator(_schedule, speedRadS, pitchRad, _commands.TorqueNm);
        _estimation = (estimator, new(_model, _limits, _health, estimator.Point[RotorWind]));
        Estimation.Targets.Step(estimator.Point[RotorWind], _governor.Weight, wanted);
        _baseline.Take(Estimation.Targets.Plain, speedRadS, _commands);
    }

    public Commands Step(in Feedback feedback, SetPoints<OneLane> wanted)
    {
        _governor.Observe(feedback.Rotor, Estimation.Estimator.Point);
        var speedRadS = _withoutRinging.Filter(feedback.SpeedRadS);
        _steps++;
        if (_steps % _model.StepsAPeriod == 0)
        {
            Plan(feedback with { SpeedRadS = speedRadS }, wanted);
        }

        var seconds = _model.Design.StepSeconds;
        _commands = _move is var (pitchRadS, torqueNmS)
            ? (_commands.PitchRad + pitchRadS * seconds, _commands.TorqueNm + torqueNmS * seconds)
            : _baseline.Step(feedback, Estimation.Targets.Plain, _commands);
        _sums = (_sums.PitchRad + _commands.PitchRad, _sums.TorqueNm + _commands.TorqueNm);
        return new(new(_commands.PitchRad), _commands.TorqueNm);
    }

    private void Plan(in Feedback feedback, SetPoints<OneLane> wanted)
    {
        var (estimator, targets) = Estimation;
        estimator.Step(feedback, _sums.PitchRad / _model.StepsAPeriod, _sums.TorqueNm / _model.StepsAPeriod);
        (estimator.Point[PitchCommand], estimator.Point[TorqueCommand]) = _commands;
        targets.Step(estimator.Point[RotorWind], _governor.Weight, wanted);
        _sums = default;
        _restingSeconds -= _model.PeriodSeconds;

        var wasEngaged = _move is not null;
        var shouldPlan = _restingSeconds <= 0
            && wanted.LeastPitchRad <= _model.Design.Controller.FinePitchRad
            && targets.IsFullLoad(wasEngaged)
            && (wasEngaged || feedback.SpeedRadS > EngagingSpeedShare * targets.Plain.SpeedRadS);
        _move = shouldPlan ? _planner.Next(estimator.Point, targets.Planned(wanted)) : null;
        if (shouldPlan && _move is null)
        {
            FailedSolves++;
            _restingSeconds = RestSeconds;
        }

        if (wasEngaged && _move is null)
        {
            _baseline.Take(targets.Plain, feedback.SpeedRadS, _commands);
        }
    }
}
