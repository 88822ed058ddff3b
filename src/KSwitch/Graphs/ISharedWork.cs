namespace KSwitch.Graphs;

/// <summary>Work that several statistics of one graph share, or buffers that they reuse from graph to graph.</summary>
internal interface ISharedWork
{
    /// <summary>If not, it is made anew for each graph of a model whose degrees vary.</summary>
    bool SuitsAnyDegrees => false;

    void Update(GraphView graph);
}
